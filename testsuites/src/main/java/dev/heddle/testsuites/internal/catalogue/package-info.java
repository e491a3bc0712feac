/** The classic algorithms, each with its checks and the verdicts that are expected of them. Not API. */
@NullMarked
package dev.heddle.testsuites.internal.catalogue;

import org.jspecify.annotations.NullMarked;
