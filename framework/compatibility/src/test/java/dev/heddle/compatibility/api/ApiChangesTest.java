package dev.heddle.compatibility.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of the gate, on a small type before and after a change. */
class ApiChangesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A { public void m() {} }                     | class A {}
            class A { protected void m() {} }                  | class A { void m() {} }
            class A { public void m() {} }                     | class A { public final void m() {} }
            class A { public void m() {} }                     | class A { public static void m() {} }
            class A { public void m() {} }                     | class A { public void m() throws Exception {} }
            class A { public void m(int... a) {} }             | class A { public void m(int[] a) {} }
            class A { public Class<String> f; }                | class A { public Class<Long> f; }
            class A { public static final int F = 1; }         | class A { public static final int F = 2; }
            class A {}                                         | final class A {}
            class A {}                                         | abstract class A {}
            class A {}                                         | class A { public A(int a) {} }
            class A<T> {}                                      | class A<T extends Number> {}
            class A implements Cloneable {}                    | class A {}
            abstract class A {}                                | abstract class A { protected abstract void m(); }
            interface A {}                                     | interface A { void m(); }
            interface A {}                                     | interface A extends Runnable {}
            interface A {}                                     | sealed interface A { record B() implements A {} }
            enum A { X, Y }                                    | enum A { X }
            @interface A { int v() default 1; }                | @interface A { int v() default 2; }
            @interface A {}                                    | @interface A { int v(); }
            """)
    void refuses(String released, String current) throws Exception {
        assertThat(changes(released, current)).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A {}                                         | class A implements Cloneable { public void m() {} }
            final class A { public void m() {} }               | class A { public void m() {} }
            class A { public void m() {} }                     | class A extends B {} class B { public void m() {} }
            class A { public void m() {} }                     | class A { public void m() throws Error {} }
            interface A { void m(); }                          | interface A { default void m() {} default void n() {} }
            enum A { X }                                       | enum A { X, Y }
            @interface A {}                                    | @interface A { int v() default 1; }
            """)
    void allows(String released, String current) throws Exception {
        assertThat(changes(released, current)).isEmpty();
    }

    private List<String> changes(String released, String current) throws Exception {
        return ApiChanges.breaking("A", signatures("released", released), signatures("current", current));
    }

    private Set<String> signatures(String version, String source) throws Exception {
        Path classes = Files.createDirectory(folder.resolve(version));
        Path file = Files.writeString(classes.resolve("A.java"), "public " + source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classes.toString(), file.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            return Signatures.of(loader.loadClass("A"));
        }
    }
}
