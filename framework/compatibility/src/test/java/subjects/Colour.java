package subjects;

public enum Colour {
    RED,
    GREEN,
    BLUE
}
