package example

import dev.heddle.Heddle
import dev.heddle.Operation
import dev.heddle.Verdict
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

class AccountTest {
    class Deposits {
        private val account = Account()

        @Operation
        suspend fun deposit(amount: Int) = account.deposit(amount)
    }

    class SplitDeposits {
        private val account = Account()

        @Operation
        suspend fun deposit(amount: Int) = account.depositInTwoSteps(amount)
    }

    @Test
    fun `a deposit under the mutex is linearizable`() {
        Heddle.test(Deposits::class.java).threads(2).scenarios(4).verify()
    }

    @Test
    fun `a deposit in two steps is refuted`() {
        val result = Heddle.test(SplitDeposits::class.java).run()
        assertEquals(Verdict.VIOLATED, result.verdict(), result.report())
    }
}
