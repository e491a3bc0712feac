package dev.heddle.lincheck.internal.driver;

/** A child of the loader that holds Lincheck. A bundled Lincheck defines its generated classes in one of these. */
public class SiblingLoader extends ClassLoader {
    public SiblingLoader() {
        super(SiblingLoader.class.getClassLoader());
    }
}
