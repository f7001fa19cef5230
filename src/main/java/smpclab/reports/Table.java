package smpclab.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A table, apart from how it is shown or saved.
 *
 * @param id its name in links and file names, such as {@code probability-state-ellipsoid}
 * @param note how to read it; may be empty
 */
public record Table(String id, String title, String note, List<Column> columns, List<Row> rows) {

    /** What a column holds. */
    public enum Kind {
        TEXT,
        /** The names of controllers, which a page marks with their colours. */
        CONTROLLER,
        /** The limit that a row is about. */
        LIMIT,
        NUMBER,
        /** What changes the meaning of a row. It is the last column. */
        CAVEAT
    }

    /**
     * One column.
     *
     * @param group the controller that it and its neighbours are about; empty for none
     */
    public record Column(String group, String title, Kind kind) {
        public boolean isNumeric() {
            return kind == Kind.NUMBER;
        }
    }

    /**
     * One row.
     *
     * @param remark where there are fewer cells than columns, the reason, which takes the room that is left
     */
    public record Row(List<Cell> cells, String remark) {
        public Row {
            cells = List.copyOf(cells);
        }
    }

    /** Neighbouring columns of one group. */
    public record Span(String group, int first, int count) {}

    public Table {
        columns = List.copyOf(columns);
        rows = List.copyOf(rows);
    }

    public static Builder builder(String id, String title) {
        return new Builder(id, title);
    }

    /** How many columns say which row this is: those up to the controller's and the limit's, or else the first. */
    public int namingColumns() {
        List<Kind> kinds = columns.stream().map(Column::kind).toList();
        return Math.max(1, 1 + Math.max(kinds.lastIndexOf(Kind.CONTROLLER), kinds.lastIndexOf(Kind.LIMIT)));
    }

    /** The upper line of the heading; none where no column has a group. */
    public List<Span> spans() {
        List<Span> spans = new ArrayList<>();
        int first = 0;
        for (int i = 1; i <= columns.size(); i++) {
            String group = columns.get(first).group();
            if (i == columns.size() || !columns.get(i).group().equals(group)) {
                spans.add(new Span(group, first, i - first));
                first = i;
            }
        }
        return spans.stream().allMatch(span -> span.group().isEmpty()) ? List.of() : spans;
    }

    /** For a table by step: neighbouring rows that read the same become one, such as "6 to 10". */
    public Table folded() {
        List<Row> folded = new ArrayList<>();
        int first = 0;
        for (int i = 1; i <= rows.size(); i++) {
            if (i == rows.size() || !reading(rows.get(i)).equals(reading(rows.get(first)))) {
                List<Cell> cells = new ArrayList<>(rows.get(first).cells());
                if (i - first > 1) {
                    cells.set(
                            0,
                            Cell.text(cells.getFirst().text() + " to "
                                    + rows.get(i - 1).cells().getFirst().text()));
                }
                folded.add(new Row(cells, rows.get(first).remark()));
                first = i;
            }
        }
        return new Table(id, title, note, columns, folded);
    }

    /** For a narrow page, on which a column of caveats would be parted from its numbers: each goes below its row. */
    public Table withCaveatsBelow() {
        int last = columns.size() - 1;
        if (columns.get(last).kind() != Kind.CAVEAT) {
            return this;
        }
        List<Row> lines = new ArrayList<>();
        for (Row row : rows) {
            lines.add(new Row(row.cells().subList(0, Math.min(last, row.cells().size())), row.remark()));
            if (row.cells().size() > last && !row.cells().get(last).equals(Cell.NONE)) {
                lines.add(new Row(List.of(), "(" + row.cells().get(last).text() + ")"));
            }
        }
        return new Table(id, title, note, columns.subList(0, last), lines);
    }

    private static List<String> reading(Row row) {
        return row.cells().stream().skip(1).map(Cell::text).toList();
    }

    /** Takes the columns from left to right, and the rows from top to bottom. */
    public static final class Builder {
        private final String id;
        private final String title;
        private final List<Column> columns = new ArrayList<>();
        private final List<Row> rows = new ArrayList<>();
        private String note = "";

        private Builder(String id, String title) {
            this.id = id;
            this.title = title;
        }

        public Builder note(String note) {
            this.note = note;
            return this;
        }

        public Builder controller(String title) {
            return columns("", Kind.CONTROLLER, title);
        }

        public Builder limit(String title) {
            return columns("", Kind.LIMIT, title);
        }

        public Builder caveat() {
            return columns("", Kind.CAVEAT, "Caveat");
        }

        public Builder texts(String... titles) {
            return columns("", Kind.TEXT, titles);
        }

        public Builder numbers(String... titles) {
            return columns("", Kind.NUMBER, titles);
        }

        public Builder columns(String group, Kind kind, String... titles) {
            Arrays.stream(titles).forEach(title -> columns.add(new Column(group, title, kind)));
            return this;
        }

        public Builder row(Cell... cells) {
            return row(List.of(cells));
        }

        public Builder row(List<Cell> cells) {
            return shortRow(cells, "");
        }

        public Builder shortRow(List<Cell> cells, String remark) {
            rows.add(new Row(cells, remark));
            return this;
        }

        public Table build() {
            return new Table(id, title, note, columns, rows);
        }
    }
}
