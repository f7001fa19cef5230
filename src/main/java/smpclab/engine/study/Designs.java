package smpclab.engine.study;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import smpclab.engine.design.Design;
import smpclab.engine.design.DesignInput;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;

/** The last few designs, which the points of a sweep and the rounds of a search share where they can. */
final class Designs {
    /** The attempts of a course mostly have one design. Nobody waits for another job's, which may be slow to come. */
    private static final List<SoftReference<Made>> OF_ALL_STUDIES = new CopyOnWriteArrayList<>();

    private final LruCache<DesignInput, Design> kept = new LruCache<>();

    private record Made(DesignInput input, Design design) {}

    Design of(Experiment experiment) {
        DesignInput input = DesignInput.of(experiment);
        return Designer.completed(kept.get(input, () -> design(input)), experiment);
    }

    private static Design design(DesignInput input) {
        for (SoftReference<Made> reference : OF_ALL_STUDIES) {
            Made made = reference.get();
            if (made != null && made.input().equals(input)) {
                return made.design();
            }
        }
        Design design = Designer.design(input);
        OF_ALL_STUDIES.add(new SoftReference<>(new Made(input, design)));
        if (OF_ALL_STUDIES.size() > LruCache.CAPACITY) {
            OF_ALL_STUDIES.removeFirst();
        }
        return design;
    }
}
