package smpclab.results;

import smpclab.engine.model.Words;

/** The tabs of a result. Each has an address, which is kept for ever. */
enum Tab {
    OVERVIEW("Overview"),
    GUARANTEE("Guarantee"),
    SWEEP("Sweep"),
    FEASIBILITY("Feasibility"),
    REPLAY("Replay"),
    DESIGN("Design");

    private final String title;

    Tab(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    String href(String base) {
        return this == OVERVIEW ? base : base + "/" + Words.keyword(this);
    }
}
