package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeMethod;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The bits of floating-point numbers, and the functions that some JDKs implement in C. */
final class MathNatives {
    private MathNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        return switch (method.name) {
            case "floatToRawIntBits", "intBitsToFloat", "doubleToRawLongBits", "longBitsToDouble" ->
                call -> call.slot(0);
            case "sin" -> unary(StrictMath::sin);
            case "cos" -> unary(StrictMath::cos);
            case "tan" -> unary(StrictMath::tan);
            case "asin" -> unary(StrictMath::asin);
            case "acos" -> unary(StrictMath::acos);
            case "atan" -> unary(StrictMath::atan);
            case "sinh" -> unary(StrictMath::sinh);
            case "cosh" -> unary(StrictMath::cosh);
            case "tanh" -> unary(StrictMath::tanh);
            case "log" -> unary(StrictMath::log);
            case "log10" -> unary(StrictMath::log10);
            case "log1p" -> unary(StrictMath::log1p);
            case "expm1" -> unary(StrictMath::expm1);
            case "sqrt" -> unary(StrictMath::sqrt);
            case "atan2" -> binary(StrictMath::atan2);
            case "IEEEremainder" -> binary(StrictMath::IEEEremainder);
            default -> null;
        };
    }

    private static NativeMethod unary(DoubleUnaryOperator function) {
        return call -> Slots.of(function.applyAsDouble(call.real(0)));
    }

    private static NativeMethod binary(DoubleBinaryOperator function) {
        return call -> Slots.of(function.applyAsDouble(call.real(0), call.real(2)));
    }
}
