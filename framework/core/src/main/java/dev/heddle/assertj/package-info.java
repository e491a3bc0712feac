/** AssertJ assertions on results. They need {@code org.assertj:assertj-core} among the test dependencies. */
@NullMarked
package dev.heddle.assertj;

import org.jspecify.annotations.NullMarked;
