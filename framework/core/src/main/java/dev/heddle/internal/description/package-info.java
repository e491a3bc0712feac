/** What a test is, whether lambdas, annotations or a ready suite declared it. */
@NullMarked
package dev.heddle.internal.description;

import org.jspecify.annotations.NullMarked;
