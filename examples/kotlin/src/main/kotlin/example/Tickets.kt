package example

import java.util.concurrent.atomic.AtomicIntegerArray
import kotlin.random.Random

data class Ticket(val number: Int, val tags: List<String>)

object Numbers {
    private var last = 0

    @Synchronized
    fun next(): Int = ++last
}

/** Draws one ticket, when it is first asked for. */
class Visitor(mode: LazyThreadSafetyMode) {
    val ticket: Ticket by lazy(mode) { Ticket(Numbers.next(), listOf("day", "adult").map { it.uppercase() }) }
}

/** A counter that spreads its increments over cells. Its sum is exact only while nobody subtracts. */
class StripedCounter {
    private val cells = AtomicIntegerArray(2)

    fun add(amount: Int) {
        cells.addAndGet(Random.nextInt(cells.length()), amount)
    }

    fun sum(): Int = (0 until cells.length()).sumOf { cells[it] }
}
