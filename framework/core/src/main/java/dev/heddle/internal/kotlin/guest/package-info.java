/** Code that is loaded beside the user's Kotlin library, and may use only that and the JDK. */
@NullMarked
package dev.heddle.internal.kotlin.guest;

import org.jspecify.annotations.NullMarked;
