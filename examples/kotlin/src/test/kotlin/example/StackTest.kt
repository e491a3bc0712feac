package example

import dev.heddle.Generators.ints
import dev.heddle.Heddle
import dev.heddle.Property.LOCK_FREEDOM
import dev.heddle.Verdict
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

class StackTest {
    @Test
    fun `the stack is linearizable and lock-free`() {
        Heddle.test { Stack<Int>() }
            .voidOperation("push", Stack<Int>::push, ints(1, 3))
            .operation("pop") { it.pop() }
            .require(LOCK_FREEDOM)
            .scenarios(50)
            .verify()
    }

    @Test
    fun `a pop without compare-and-set is refuted`() {
        val result = Heddle.test { Stack<Int>() }
            .operation("push", { stack, element -> stack.push(element) }, ints())
            .operation("pop") { it.popBlindly() }
            .run()
        assertEquals(Verdict.VIOLATED, result.verdict(), result.report())
    }
}
