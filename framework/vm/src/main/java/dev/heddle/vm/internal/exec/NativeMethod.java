package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.code.VmMethod;

/**
 * A method that the machine carries out itself. It returns a primitive as its slot and an object as its address, or
 * one of the {@link NativeCall} outcomes. One that stops is run again from its start, so it changes nothing before.
 */
@FunctionalInterface
public interface NativeMethod extends VmMethod.Replacement {
    long invoke(NativeCall call);
}
