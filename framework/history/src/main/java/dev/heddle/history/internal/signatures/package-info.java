/** What a model says about its operations' arguments and results, which Jepsen's events leave open. */
@NullMarked
package dev.heddle.history.internal.signatures;

import org.jspecify.annotations.NullMarked;
