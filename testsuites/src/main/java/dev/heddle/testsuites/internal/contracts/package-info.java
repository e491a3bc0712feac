/** What each suite checks, with no JUnit in it. Not API. */
@NullMarked
package dev.heddle.testsuites.internal.contracts;

import org.jspecify.annotations.NullMarked;
