/** History files. Only {@code JsonParsing} needs Jackson. */
@NullMarked
package dev.heddle.history.internal.files;

import org.jspecify.annotations.NullMarked;
