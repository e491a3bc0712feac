package example

import kotlinx.atomicfu.atomic
import kotlinx.atomicfu.loop

/** Treiber's stack. */
class Stack<E> {
    private class Node<E>(val element: E, val next: Node<E>?)

    private val top = atomic<Node<E>?>(null)

    fun push(element: E) {
        top.loop { seen -> if (top.compareAndSet(seen, Node(element, seen))) return }
    }

    fun pop(): E? {
        top.loop { seen ->
            if (seen == null) return null
            if (top.compareAndSet(seen, seen.next)) return seen.element
        }
    }

    /** Wrong: two threads can both take the top element. */
    fun popBlindly(): E? = top.value?.also { top.value = it.next }?.element
}
