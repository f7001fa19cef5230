package smpclab.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.cli.Terminal.Style;
import smpclab.reports.Cell;
import smpclab.reports.Table;

/**
 * A table as lines of text. Where it is too wide, its headings and its longest text wrap, and its columns go into blocks, one below the other.
 */
final class TextTable {
    private static final String INDENT = "  ";
    private static final String GAP = "   ";
    private static final int NARROWEST_TEXT = 24;

    private final Table table;
    private final Terminal terminal;
    private final int[] widths;

    private TextTable(Table table, Terminal terminal) {
        this.table = table;
        this.terminal = terminal;
        widths = IntStream.range(0, table.columns().size())
                .map(this::naturalWidth)
                .toArray();
        for (Table.Span span : table.spans()) {
            widths[span.first()] += Math.max(0, columnsOf(span.group()) - width(span));
        }
    }

    static List<String> lines(Table table, Terminal terminal) {
        return new TextTable(table.withCaveatsBelow(), terminal).lines();
    }

    private List<String> lines() {
        List<Table.Span> spans = table.spans();
        if (spans.isEmpty()) {
            narrowHeadings();
            narrowLongestText();
            if (excess() <= 0) {
                return block(List.of(new Table.Span("", 0, widths.length)));
            }
            int names = table.namingColumns();
            spans = Stream.concat(
                            Stream.of(new Table.Span("", 0, names)),
                            IntStream.range(names, widths.length).mapToObj(i -> new Table.Span("", i, 1)))
                    .toList();
        }
        List<String> lines = new ArrayList<>();
        List<Table.Span> block = new ArrayList<>(List.of(spans.getFirst()));
        for (Table.Span span : spans.subList(1, spans.size())) {
            int used = block.stream()
                    .mapToInt(shown -> width(shown) + GAP.length())
                    .sum();
            if (block.size() > 1 && INDENT.length() + used + width(span) > terminal.width()) {
                lines.addAll(block(block));
                lines.add("");
                block.subList(1, block.size()).clear();
            }
            block.add(span);
        }
        lines.addAll(block(block));
        return lines;
    }

    private void narrowLongestText() {
        int excess = excess();
        IntStream.range(0, widths.length)
                .filter(i -> excess > 0 && !table.columns().get(i).isNumeric() && widths[i] > NARROWEST_TEXT)
                .boxed()
                .max(Comparator.comparingInt(i -> widths[i]))
                .ifPresent(i -> widths[i] = Math.max(NARROWEST_TEXT, widths[i] - excess));
    }

    private void narrowHeadings() {
        for (int i = widths.length - 1; i >= 0 && excess() > 0; i--) {
            String title = table.columns().get(i).title();
            int folded = Terminal.wrap(title, columnsOf(title) * 2 / 3).stream()
                    .mapToInt(Terminal::columnsOf)
                    .reduce(cellWidth(i), Math::max);
            widths[i] = Math.min(widths[i], folded);
        }
    }

    private int excess() {
        return INDENT.length() + width(new Table.Span("", 0, widths.length)) - terminal.width();
    }

    private List<String> block(List<Table.Span> spans) {
        int[] shown = spans.stream()
                .flatMapToInt(span -> IntStream.range(span.first(), span.first() + span.count()))
                .toArray();
        List<String> lines = new ArrayList<>();
        if (!table.spans().isEmpty()) {
            lines.add(line(spans.stream()
                    .map(span -> pad(oneLine(span.group()), width(span), false))
                    .toList()));
        }
        List<Cell> headings = table.columns().stream()
                .map(column -> Cell.text(column.title()))
                .toList();
        lines.addAll(row(new Table.Row(headings, ""), shown));
        lines.add(terminal.styled(
                Style.DIM,
                line(spans.stream().map(span -> "─".repeat(width(span))).toList())));
        table.rows().forEach(row -> lines.addAll(row(row, shown)));
        return lines;
    }

    private List<String> row(Table.Row row, int[] shown) {
        List<List<String>> columns = new ArrayList<>();
        List<Integer> room = new ArrayList<>();
        for (int i : shown) {
            if (i < row.cells().size()) {
                Cell cell = row.cells().get(i);
                boolean isRight = table.columns().get(i).isNumeric();
                columns.add(Terminal.wrap(cell.text(), widths[i]).stream()
                        .map(part -> emphasised(cell, pad(part, widths[i], isRight)))
                        .toList());
                room.add(widths[i]);
            }
        }
        if (!row.remark().isEmpty()) {
            int used = INDENT.length()
                    + room.stream().mapToInt(width -> width + GAP.length()).sum();
            columns.add(Terminal.wrap(row.remark(), Math.max(NARROWEST_TEXT, terminal.width() - used)));
            room.add(0);
        }
        int height = columns.stream().mapToInt(List::size).max().orElse(0);
        return IntStream.range(0, height)
                .mapToObj(level -> line(IntStream.range(0, columns.size())
                        .mapToObj(i ->
                                level < columns.get(i).size() ? columns.get(i).get(level) : " ".repeat(room.get(i)))
                        .toList()))
                .toList();
    }

    private String emphasised(Cell cell, String text) {
        return switch (cell.emphasis()) {
            case PLAIN -> text;
            case MUTED -> terminal.styled(Style.DIM, text);
            case ALARM -> terminal.styled(Style.RED, text);
        };
    }

    private int naturalWidth(int column) {
        return Math.max(columnsOf(table.columns().get(column).title()), cellWidth(column));
    }

    private int cellWidth(int column) {
        return table.rows().stream()
                .filter(row -> column < row.cells().size())
                .mapToInt(row -> columnsOf(row.cells().get(column).text()))
                .reduce(0, Math::max);
    }

    private int width(Table.Span span) {
        return Arrays.stream(widths, span.first(), span.first() + span.count()).sum()
                + GAP.length() * (span.count() - 1);
    }

    private static String line(List<String> parts) {
        return (INDENT + String.join(GAP, parts)).stripTrailing();
    }

    private static String pad(String text, int width, boolean isRight) {
        String space = " ".repeat(Math.max(0, width - Terminal.columnsOf(text)));
        return isRight ? space + text : text + space;
    }

    private static int columnsOf(String text) {
        return Terminal.columnsOf(oneLine(text));
    }

    private static String oneLine(String text) {
        return Terminal.safe(text).replace('\n', ' ');
    }
}
