package dev.heddle.vm.internal.exec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.BALOAD;
import static org.objectweb.asm.Opcodes.CALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.DUP2_X1;
import static org.objectweb.asm.Opcodes.DUP2_X2;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.DUP_X2;
import static org.objectweb.asm.Opcodes.FALOAD;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.I2S;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.ICONST_2;
import static org.objectweb.asm.Opcodes.ICONST_3;
import static org.objectweb.asm.Opcodes.ICONST_M1;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.SWAP;
import static org.objectweb.asm.Opcodes.T_BOOLEAN;
import static org.objectweb.asm.Opcodes.T_BYTE;
import static org.objectweb.asm.Opcodes.T_CHAR;
import static org.objectweb.asm.Opcodes.T_DOUBLE;
import static org.objectweb.asm.Opcodes.T_FLOAT;
import static org.objectweb.asm.Opcodes.T_INT;
import static org.objectweb.asm.Opcodes.T_LONG;
import static org.objectweb.asm.Opcodes.T_SHORT;
import static org.objectweb.asm.Opcodes.V1_5;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Each instruction, in a generated method of its own, gives the host's results on edge cases. */
class InstructionsDifferentialTest {
    private static final Map<Character, List<Object>> EDGES = Map.of(
            'I',
                    List.of(
                            0,
                            1,
                            -1,
                            2,
                            7,
                            -7,
                            31,
                            32,
                            33,
                            63,
                            64,
                            127,
                            128,
                            255,
                            0x8000,
                            0xFFFF,
                            0x1000001,
                            Integer.MIN_VALUE,
                            Integer.MAX_VALUE),
            'J',
                    List.of(
                            0L,
                            1L,
                            -1L,
                            7L,
                            -7L,
                            1L << 31,
                            1L << 32,
                            2L << 32,
                            (1L << 53) + 1,
                            (1L << 60) + (1L << 36) + 1,
                            Long.MIN_VALUE,
                            Long.MAX_VALUE),
            'F',
                    List.of(
                            0f,
                            -0f,
                            1f,
                            -1.5f,
                            0.1f,
                            3f,
                            3e9f,
                            -1e19f,
                            Float.MIN_VALUE,
                            Float.MIN_NORMAL,
                            Float.MAX_VALUE,
                            Float.NaN,
                            Float.POSITIVE_INFINITY,
                            Float.NEGATIVE_INFINITY),
            'D',
                    List.of(
                            0d,
                            -0d,
                            1d,
                            -1.5,
                            0.1,
                            3d,
                            3e9,
                            -1e19,
                            1e-46,
                            1e39,
                            Double.MIN_VALUE,
                            Double.MAX_VALUE,
                            Double.NaN,
                            Double.POSITIVE_INFINITY,
                            Double.NEGATIVE_INFINITY));

    private final Guest guest = new Guest();

    @Test
    void arithmetic() throws Exception {
        for (int type = 0; type < 4; type++) {
            char kind = "IJFD".charAt(type);
            for (int opcode : new int[] {IADD, ISUB, IMUL, IDIV, IREM}) {
                instruction(opcode + type, "" + kind + kind, kind);
            }
            instruction(INEG + type, "" + kind, kind);
        }
        for (int type = 0; type < 2; type++) {
            char kind = "IJ".charAt(type);
            for (int opcode : new int[] {ISHL, ISHR, IUSHR}) {
                instruction(opcode + type, kind + "I", kind);
            }
            for (int opcode : new int[] {IAND, IOR, IXOR}) {
                instruction(opcode + type, "" + kind + kind, kind);
            }
        }
        for (int increment : new int[] {1, -128, 32767}) {
            compare("I", 'I', code -> {
                code.visitIincInsn(0, increment);
                code.visitVarInsn(ILOAD, 0);
            });
        }
    }

    @Test
    void conversionsAndComparisons() throws Exception {
        for (int opcode = I2L; opcode <= I2S; opcode++) {
            instruction(opcode, "" + "IIIJJJFFFDDDIII".charAt(opcode - I2L), "JFDIFDIJDIJFIII".charAt(opcode - I2L));
        }
        for (int opcode = LCMP; opcode <= DCMPG; opcode++) {
            instruction(opcode, String.valueOf("JFFDD".charAt(opcode - LCMP)).repeat(2), 'I');
        }
        for (int opcode = ICONST_M1; opcode <= DCONST_1; opcode++) {
            instruction(opcode, "", "IIIIIIIJJFFFDD".charAt(opcode - ICONST_M1));
        }
    }

    @Test
    void branches() throws Exception {
        for (int opcode = IFEQ; opcode <= IF_ICMPLE; opcode++) {
            int jump = opcode;
            compare(
                    opcode <= IFLE ? "I" : "II",
                    'I',
                    code -> choose(code, targets -> code.visitJumpInsn(jump, targets[1])));
        }
        compare(
                "I",
                'I',
                code -> choose(code, targets -> code.visitTableSwitchInsn(-1, 0, targets[0], targets[1], targets[2])));
        compare(
                "I",
                'I',
                code -> choose(
                        code,
                        targets -> code.visitLookupSwitchInsn(
                                targets[0], new int[] {Integer.MIN_VALUE, 64}, new Label[] {targets[1], targets[2]})));
    }

    /** Returns the index of the label that a branch goes to. */
    private static void choose(MethodVisitor code, Consumer<Label[]> branch) {
        Label[] targets = {new Label(), new Label(), new Label()};
        branch.accept(targets);
        for (int i = 0; i < targets.length; i++) {
            code.visitLabel(targets[i]);
            code.visitIntInsn(SIPUSH, -i);
            code.visitInsn(IRETURN);
        }
    }

    @Test
    void arraysNarrowAndCheckTheirElements() throws Exception {
        int[] arrayTypes = {T_INT, T_LONG, T_FLOAT, T_DOUBLE, T_BYTE, T_CHAR, T_SHORT, T_BOOLEAN};
        int[] loads = {IALOAD, LALOAD, FALOAD, DALOAD, BALOAD, CALOAD, SALOAD, BALOAD};
        for (int i = 0; i < loads.length; i++) {
            int which = i;
            char kind = "IJFDIIII".charAt(i);
            compare("I" + kind, kind, code -> {
                code.visitInsn(ICONST_2);
                code.visitIntInsn(NEWARRAY, arrayTypes[which]);
                code.visitVarInsn(ILOAD, 0);
                code.visitInsn(DUP2);
                code.visitVarInsn(typeOf(kind).getOpcode(ILOAD), 1);
                code.visitInsn(loads[which] + IASTORE - IALOAD);
                code.visitInsn(loads[which]);
            });
        }
    }

    /** Every form of each instruction, as the kinds on the stack before and after it. */
    @Test
    void stackShuffles() throws Exception {
        Map<Integer, String> forms = Map.of(
                POP,
                "II>I",
                POP2,
                "III>I IJ>I",
                DUP,
                "I>II",
                SWAP,
                "II>II",
                DUP_X1,
                "II>III",
                DUP_X2,
                "III>IIII JI>IJI",
                DUP2,
                "II>IIII J>JJ",
                DUP2_X1,
                "III>IIIII IJ>JIJ",
                DUP2_X2,
                "IIII>IIIIII IIJ>JIIJ JII>IIJII JJ>JJJ");
        for (Map.Entry<Integer, String> instruction : forms.entrySet()) {
            for (String form : instruction.getValue().split(" ", -1)) {
                compare("", 'J', code -> shuffle(code, instruction.getKey(), form.split(">", -1)));
            }
        }
    }

    /** Pushes different values, and then folds what the instruction leaves into one number. */
    private static void shuffle(MethodVisitor code, int opcode, String[] form) {
        for (int i = 0; i < form[0].length(); i++) {
            code.visitLdcInsn(form[0].charAt(i) == 'I' ? (Object) (i + 1) : (Object) ((i + 1L) << 32));
        }
        code.visitInsn(opcode);
        code.visitInsn(LCONST_0);
        for (int i = form[1].length() - 1; i >= 0; i--) {
            code.visitVarInsn(LSTORE, 0);
            code.visitInsn(form[1].charAt(i) == 'I' ? I2L : NOP);
            code.visitVarInsn(LLOAD, 0);
            code.visitLdcInsn(31L);
            code.visitInsn(LMUL);
            code.visitInsn(LADD);
        }
    }

    @Test
    void subroutines() throws Exception {
        compare("I", 'I', code -> {
            Label subroutine = new Label();
            code.visitJumpInsn(JSR, subroutine);
            code.visitJumpInsn(JSR, subroutine);
            code.visitVarInsn(ILOAD, 0);
            code.visitInsn(IADD);
            code.visitInsn(IRETURN);
            code.visitLabel(subroutine);
            code.visitVarInsn(ASTORE, 300);
            code.visitIincInsn(0, 5);
            code.visitVarInsn(RET, 300);
        });
    }

    @Test
    void objectsAndMonitors() throws Exception {
        compare("I", 'I', code -> {
            code.visitInsn(ICONST_3);
            code.visitInsn(IREM);
            code.visitInsn(ICONST_2);
            code.visitMultiANewArrayInsn("[[[I", 2);
            code.visitInsn(ICONST_0);
            code.visitInsn(AALOAD);
            code.visitInsn(ARRAYLENGTH);
        });
        for (Object operand : new Object[] {null, "text"}) {
            List<Consumer<MethodVisitor>> uses = List.of(
                    code -> code.visitTypeInsn(INSTANCEOF, "java/lang/Comparable"),
                    code -> code.visitTypeInsn(CHECKCAST, "java/lang/Number"),
                    code -> {
                        code.visitInsn(DUP);
                        code.visitInsn(MONITOREXIT);
                    },
                    code -> {
                        code.visitInsn(ICONST_1);
                        code.visitTypeInsn(ANEWARRAY, "java/lang/Long");
                        code.visitInsn(SWAP);
                        code.visitInsn(ICONST_0);
                        code.visitInsn(SWAP);
                        code.visitInsn(AASTORE);
                    });
            for (Consumer<MethodVisitor> use : uses) {
                compare("", 'I', code -> {
                    if (operand == null) {
                        code.visitInsn(ACONST_NULL);
                    } else {
                        code.visitLdcInsn(operand);
                    }
                    use.accept(code);
                    code.visitInsn(use.equals(uses.get(0)) ? NOP : ICONST_0);
                });
            }
        }
    }

    private void instruction(int opcode, String operands, char result) throws Exception {
        compare(operands, result, code -> code.visitInsn(opcode));
    }

    /** The body starts with the parameters on the stack, and ends with the result on top. */
    private void compare(String parameters, char result, Consumer<MethodVisitor> body) throws Exception {
        // The last version of the class file format that has subroutines, and needs no stack maps.
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(V1_5, ACC_PUBLIC, "Generated", null, "java/lang/Object", null);
        MethodVisitor code =
                writer.visitMethod(ACC_PUBLIC | ACC_STATIC, "run", "(" + parameters + ")" + result, null, null);
        for (int i = 0, slot = 0;
                i < parameters.length();
                slot += typeOf(parameters.charAt(i++)).getSize()) {
            code.visitVarInsn(typeOf(parameters.charAt(i)).getOpcode(ILOAD), slot);
        }
        body.accept(code);
        code.visitInsn(typeOf(result).getOpcode(IRETURN));
        code.visitMaxs(0, 0);
        Method method = Guest.method(new OneClassLoader(writer.toByteArray()).define(), "run");
        for (List<Object> arguments : combinations(parameters)) {
            assertEquals(
                    Guest.onHost(method, arguments.toArray()),
                    guest.call(method, arguments.toArray()),
                    () -> method + " on " + arguments);
        }
    }

    private static List<List<Object>> combinations(String kinds) {
        if (kinds.isEmpty()) {
            return List.of(List.of());
        }
        return EDGES.get(kinds.charAt(0)).stream()
                .flatMap(first -> combinations(kinds.substring(1)).stream()
                        .map(rest ->
                                Stream.concat(Stream.of(first), rest.stream()).toList()))
                .toList();
    }

    private static Type typeOf(char kind) {
        return Type.getType(String.valueOf(kind));
    }

    private static final class OneClassLoader extends ClassLoader {
        private final byte[] bytes;

        OneClassLoader(byte[] bytes) {
            this.bytes = bytes;
        }

        Class<?> define() {
            return defineClass("Generated", bytes, 0, bytes.length);
        }

        @Override
        public InputStream getResourceAsStream(String name) {
            return name.equals("Generated.class") ? new ByteArrayInputStream(bytes) : null;
        }
    }
}
