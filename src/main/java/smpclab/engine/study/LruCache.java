package smpclab.engine.study;

import java.util.LinkedHashMap;
import java.util.function.Supplier;

/** Keeps the values that were last asked for, so that a sweep's memory does not grow with its points. */
final class LruCache<K, V> {
    static final int CAPACITY = 16;

    private final LinkedHashMap<K, Lazy<V>> values = new LinkedHashMap<>(CAPACITY, 0.75f, true);

    V get(K key, Supplier<V> supplier) {
        return entry(key, supplier).get();
    }

    private synchronized Lazy<V> entry(K key, Supplier<V> supplier) {
        Lazy<V> entry = values.computeIfAbsent(key, absent -> new Lazy<>(supplier));
        if (values.size() > CAPACITY) {
            values.pollFirstEntry();
        }
        return entry;
    }
}
