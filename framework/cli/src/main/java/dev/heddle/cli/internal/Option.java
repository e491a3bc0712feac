package dev.heddle.cli.internal;

/**
 * A flag.
 *
 * @param value what the help calls its value; "" if it takes none
 */
record Option(String name, String value, String help) {
    static final Option JSON = new Option("--json", "", "Print one JSON object, and nothing else, on standard output");
    static final Option HTML = new Option("--html", "FILE", "Write the result as a page too");
}
