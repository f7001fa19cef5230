package smpclab.imports.script;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import smpclab.engine.text.Words;
import smpclab.imports.contents.Unreadable;

/** What an expression gives, and what a name holds. */
sealed interface Value permits Array, Value.Chars, Value.Complex, Value.Tuple, Value.Struct, Value.Unknown {
    /** The value as numbers. Throws where it is anything else. */
    Array array();

    /** Throws where the value is unknown. */
    default Value known() {
        return this instanceof Unknown ? array() : this;
    }

    /** What the targets of “a, b = …” receive. */
    default List<Value> items() {
        return array().items();
    }

    /** A string. */
    record Chars(Token token) implements Value {
        String text() {
            return token.unquoted();
        }

        @Override
        public Array array() {
            throw token.error("has text, " + Words.quote(token.text()) + ", where a number belongs.");
        }
    }

    /** Complex numbers, which only the poles and zeros of a transfer function may be. */
    record Complex(Array real, Array imaginary, Token at) implements Value {
        @Override
        public Array array() {
            throw Unreadable.complex(at.where());
        }
    }

    /** A list or a tuple of more than numbers. {@code joined} is the matrix that has the items as its rows. */
    record Tuple(@Override List<Value> items, Value joined) implements Value {
        /** The results of a function. MATLAB takes the first where only one is asked for. */
        static Tuple results(List<Value> items, Dialect dialect, Token at) {
            Value several = new Unknown(at.error("has several values where one matrix belongs."));
            return new Tuple(items, dialect == Dialect.MATLAB ? items.getFirst() : several);
        }

        @Override
        public Array array() {
            return joined.array();
        }
    }

    /** A struct or an object. The fields of one within it have dotted names. */
    record Struct(Map<String, Value> fields, Token at) implements Value {
        Value field(String name) {
            Value value = fields.getOrDefault(name, fields.get(ModelFunctions.property(name)));
            if (value == null) {
                throw at.unsupported("the field " + name);
            }
            return value;
        }

        boolean has(String name) {
            return fields.containsKey(name);
        }

        Struct with(Map<String, Value> more) {
            Map<String, Value> all = new TreeMap<>(fields);
            all.putAll(more);
            return new Struct(all, at);
        }

        @Override
        public Array array() {
            throw at.error(has("den") ? Unreadable.SEVERAL : "has a struct or a model where a matrix belongs.");
        }
    }

    /**
     * The reason why the reader has no value.
     *
     * @param storage as in {@link Array}: a write into an unknown view of an array makes that array unknown too
     */
    record Unknown(Unreadable reason, Object storage) implements Value {
        Unknown(Unreadable reason) {
            this(reason, new Object());
        }

        @Override
        public Array array() {
            throw reason;
        }
    }

    static Value attempt(Supplier<Value> evaluation) {
        try {
            return evaluation.get();
        } catch (Unreadable reason) {
            return new Unknown(reason);
        }
    }
}
