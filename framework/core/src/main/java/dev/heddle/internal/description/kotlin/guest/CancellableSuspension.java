package dev.heddle.internal.description.kotlin.guest;

import java.util.concurrent.CancellationException;
import kotlin.coroutines.CoroutineContext;
import kotlinx.coroutines.CoroutineDispatcher;
import kotlinx.coroutines.Job;
import kotlinx.coroutines.JobKt;

/**
 * A suspension with a job, which the first interrupt of the calling thread cancels. Only under a dispatcher of
 * kotlinx.coroutines does a cancellation overtake a resumption, so only a prompt one has such a dispatcher.
 */
final class CancellableSuspension extends Suspension {
    private final Job job = JobKt.Job((Job) null);
    private final boolean isPrompt;
    private final CoroutineContext context;

    private CancellableSuspension(boolean isPrompt) {
        this.isPrompt = isPrompt;
        context = isPrompt ? job.plus(new MailboxDispatcher(mailbox)) : job.plus(this);
    }

    /** Returns the supertype, so that its callers can be loaded without kotlinx.coroutines. */
    static Suspension create(boolean isPrompt) {
        return new CancellableSuspension(isPrompt);
    }

    @Override
    boolean isPrompt() {
        return isPrompt;
    }

    @Override
    boolean cancel() {
        job.cancel((CancellationException) null);
        return true;
    }

    @Override
    public CoroutineContext getContext() {
        return context;
    }

    private static final class MailboxDispatcher extends CoroutineDispatcher {
        private final Mailbox mailbox;

        MailboxDispatcher(Mailbox mailbox) {
            this.mailbox = mailbox;
        }

        @Override
        public void dispatch(CoroutineContext context, Runnable work) {
            mailbox.post(work);
        }
    }
}
