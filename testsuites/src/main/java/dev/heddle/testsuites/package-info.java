/**
 * Ready JUnit suites. Extend one and write its factory method; each property is then a test of its own.
 *
 * <p>A property that the suite claims fails its test unless it holds. Any other is checked too: its test passes if it
 * holds, and is skipped, with the reason, if it does not.
 *
 * <p>The factory runs inside Heddle's machine, many times. It must make a new object each time, and its side effects do
 * not reach the test.
 */
@NullMarked
package dev.heddle.testsuites;

import org.jspecify.annotations.NullMarked;
