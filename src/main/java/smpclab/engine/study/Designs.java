package smpclab.engine.study;

import smpclab.engine.design.Design;
import smpclab.engine.design.DesignInput;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;

/** The last few designs, which the points of a sweep and the rounds of a search share where they can. */
final class Designs {
    private final LruCache<DesignInput, Design> kept = new LruCache<>();

    Design of(Experiment experiment) {
        DesignInput input = DesignInput.of(experiment);
        return Designer.completed(kept.get(input, () -> Designer.design(input)), experiment);
    }
}
