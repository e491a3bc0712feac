package dev.heddle.assertj;

import dev.heddle.Result;

/** The entry point. Import it statically, beside AssertJ's own. */
public final class HeddleAssertions {
    private HeddleAssertions() {}

    public static ResultAssert assertThat(Result result) {
        return new ResultAssert(result);
    }
}
