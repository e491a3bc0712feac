/** Code that is loaded beside the user's Kotlin library, and may use only that and the JDK. */
@NullMarked
package dev.heddle.internal.description.kotlin.guest;

import org.jspecify.annotations.NullMarked;
