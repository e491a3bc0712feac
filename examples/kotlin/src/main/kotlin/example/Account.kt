package example

import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock

class Account {
    private val mutex = Mutex()
    private var balance = 0

    suspend fun deposit(amount: Int): Int = mutex.withLock { (balance + amount).also { balance = it } }

    /** Wrong: a deposit between the two locked parts is lost. */
    suspend fun depositInTwoSteps(amount: Int): Int {
        val next = mutex.withLock { balance } + amount
        mutex.withLock { balance = next }
        return next
    }
}
