package example

import dev.heddle.Generators.oneOf
import dev.heddle.Heddle
import dev.heddle.Verdict
import kotlin.concurrent.thread
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

class TicketsTest {
    private fun visit(mode: LazyThreadSafetyMode) =
        Heddle.test { Visitor(mode) }.operation("ticket") { it.ticket }.scenarios(5).run()

    @Test
    fun `only a synchronized lazy value is made once`() {
        assertEquals(Verdict.VERIFIED, visit(LazyThreadSafetyMode.SYNCHRONIZED).verdict())
        assertEquals(Verdict.VIOLATED, visit(LazyThreadSafetyMode.PUBLICATION).verdict())
    }

    private fun count(vararg amounts: Int) =
        Heddle.test(::StripedCounter)
            .voidOperation("add", StripedCounter::add, oneOf(amounts.toList()))
            .operation("sum", StripedCounter::sum)
            .scenarios(100)
            .run()

    @Test
    fun `a striped counter is linearizable only for increments`() {
        count(1).let { assertEquals(Verdict.PASSED, it.verdict(), it.report()) }
        count(1, -1).let { assertEquals(Verdict.VIOLATED, it.verdict(), it.report()) }
    }

    @Test
    fun `threads draw different numbers`() {
        Heddle.explore {
            val drawn = IntArray(2)
            List(2) { index -> thread { drawn[index] = Numbers.next() } }.forEach { it.join() }
            check(drawn[0] != drawn[1]) { "both drew ${drawn[0]}" }
        }.verify()
    }
}
