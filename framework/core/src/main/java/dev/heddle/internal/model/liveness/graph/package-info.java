/** Keeps a harness's whole state graph, and finds cycles and longest paths in it. */
@NullMarked
package dev.heddle.internal.model.liveness.graph;

import org.jspecify.annotations.NullMarked;
