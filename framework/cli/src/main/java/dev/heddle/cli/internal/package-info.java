/** The command line. Its flags, exit codes and JSON are the contract; these classes are not. */
@NullMarked
package dev.heddle.cli.internal;

import org.jspecify.annotations.NullMarked;
