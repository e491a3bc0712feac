package dev.heddle.history.internal.binding;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.NoValue;
import dev.heddle.history.internal.Refusals;
import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.binding.Exchange.Absent;
import dev.heddle.history.internal.signatures.Returns;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The completions of one operation in a file. If one of them reports a result then all do, so an echo or a nil among
 * them is a result too.
 */
final class Completions {
    private final Returns returns;
    private int count;
    private int echoes;
    /** The line of the first completion that is sure to report a result, or 0. */
    private int answerLine;

    Completions(Returns returns) {
        this.returns = returns;
    }

    Returns returns() {
        return returns;
    }

    void add(Request request) {
        count++;
        echoes += request.isEcho() && !request.hasSpareValue() ? 1 : 0;
        boolean isAnswer = request.got() == null
                ? returns == Returns.PREVIOUS
                : !request.isEcho() && !(request.got() instanceof Absent);
        if (isAnswer && answerLine == 0) {
            answerLine = request.exchange().endLine();
        }
    }

    /** Call it once all have been added. */
    @Nullable
    Object resultOf(Request request) throws HistoryFormatException {
        boolean isVoid = returns == Returns.NOTHING || returns == Returns.SIGNAL;
        Object got = isVoid
                ? Request.orNil(request.got())
                : Request.required(request.got(), request.exchange().endLine());
        boolean isSilent = got == null || request.isEcho();
        boolean isRecorded = answerLine > 0;
        return switch (returns) {
            case NOTHING -> {
                boolean isAcknowledged = request.given() == null && got instanceof Boolean flag && flag;
                if (!isSilent && !isAcknowledged) {
                    throw misfit(request, "repeat its value");
                }
                yield NoValue.INSTANCE;
            }
            case SIGNAL -> {
                if (got instanceof Boolean flag && !flag) {
                    throw misfit(request, "be of type :fail if the call had no effect");
                }
                yield NoValue.INSTANCE;
            }
            case NULL -> request.isEcho() ? NoValue.INSTANCE : got;
            case VALUE -> got;
            case STEPS -> got == null ? request.given() : got;
            case FLAG -> flag(request);
            case SUCCESS -> !isRecorded || (request.isEcho() && !(got instanceof Boolean)) || flag(request);
            case OPTIONAL_FLAG -> isRecorded ? flag(request) : NoValue.INSTANCE;
            case OPTIONAL_NUMBER -> {
                if (isRecorded && got == null) {
                    throw misfit(request, "have a number" + precedent(request));
                }
                yield isRecorded ? got : NoValue.INSTANCE;
            }
            case OPTIONAL_VALUE, PREVIOUS -> isRecorded ? got : NoValue.INSTANCE;
        };
    }

    void warn(String operation, List<String> warnings) {
        boolean isOptional = switch (returns) {
            case OPTIONAL_FLAG, OPTIONAL_NUMBER, OPTIONAL_VALUE, PREVIOUS -> true;
            default -> false;
        };
        String name = Text.line(operation);
        if (isOptional && count > 0 && answerLine == 0) {
            warnings.add("No completion of " + name + " has a value of its own, so what " + name
                    + " returned was not checked.");
        } else if (returns == Returns.VALUE && count > 0 && echoes == count) {
            warnings.add("Every completion of " + name + " repeats its argument, which was taken as its result.");
        }
    }

    private boolean flag(Request request) throws HistoryFormatException {
        if (request.got() instanceof Boolean flag) {
            return flag;
        }
        throw misfit(request, "have true or false" + precedent(request));
    }

    private String precedent(Request request) {
        boolean isOther = answerLine > 0 && answerLine != request.exchange().endLine();
        return isOther ? ", since that on line " + answerLine + " has a result" : "";
    }

    private static HistoryFormatException misfit(Request request, String duty) {
        return Refusals.at(
                request.exchange().endLine(),
                "the completion does not fit its invocation, " + Text.call(request.call()) + " on line "
                        + request.exchange().line() + "; it has " + Text.value(Request.orNil(request.got()))
                        + ", but must " + duty);
    }
}
