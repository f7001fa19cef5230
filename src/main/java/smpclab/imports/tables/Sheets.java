package smpclab.imports.tables;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import smpclab.engine.text.Words;
import smpclab.formats.text.RawTable;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.NumberSyntax;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Typography;
import smpclab.imports.contents.UsualNames;
import smpclab.imports.contents.Variable;

/** Names and reads the matrices of a sheet or of a text table. */
public final class Sheets {
    private static final Pattern CONTINUOUS = Pattern.compile("(?i)\\bcontinuous\\b");
    private static final Pattern DISCRETE = Pattern.compile("(?i)\\bdiscret");

    private Sheets() {}

    public static void read(RawTable table, Contents contents) {
        read(table, false, contents);
    }

    /** Reads CSV, TSV, or numbers with spaces between them. {@code square} says that the matrix must be square. */
    public static void read(String text, boolean square, Contents contents) {
        TextCells table = TextCells.of(text, square, contents);
        read(table.table(), table.decimalCommas(), contents);
    }

    private static void read(RawTable table, boolean decimalCommas, Contents contents) {
        String rowPrefix = table.name().isEmpty() ? "Line " : "Sheet " + Words.quote(table.name()) + ", row ";
        Line.checkCounts(table.rows().size(), 0);
        List<Line> lines = table.rows().stream()
                .map(row -> Line.of(
                        row.number(), row.cells().stream().map(Sheets::plain).toList()))
                .toList();
        Predicate<Line> hasText = line -> !line.hasNumbers() || !line.label().isEmpty();
        Line.checkCounts(0, lines.stream().filter(hasText).count());
        NumberSyntax syntax = decimalCommas
                ? NumberSyntax.COMMA
                : NumberSyntax.of(lines.stream().flatMap(line -> line.cells().stream()));
        List<Block> blocks = TableSplitter.blocks(lines, rowPrefix, contents);
        boolean alone = blocks.stream().filter(block -> block.key().isEmpty()).count() == 1;
        for (Block block : blocks) {
            String name = name(block, alone, table);
            boolean time = UsualNames.means(name, Part.SAMPLE_TIME)
                    && block.lines().size() == 1
                    && block.first() == block.last();
            Variable variable = Variable.attempt(
                    name,
                    () -> time
                            ? block.readTime(name, syntax, rowPrefix)
                            : block.read(name, syntax, rowPrefix, contents));
            List<String> labels = variable.columnLabels();
            // One text over one column is its title, unless the rows have labels too.
            boolean title = labels.size() == 1
                    && (variable.rowLabels().isEmpty()
                            || UsualNames.nameIn(labels.getFirst()).isPresent());
            contents.add(title ? variable.labelled(variable.rowLabels(), List.of()) : variable);
            String words = table.name() + " " + block.key() + " " + String.join(" ", block.titles());
            boolean continuous = CONTINUOUS.matcher(words).find();
            if (variable.readable() && continuous != DISCRETE.matcher(words).find()) {
                contents.add(new Contents.TimeDomain(variable.matrix(), continuous, 0));
            }
        }
    }

    private static String plain(String cell) {
        return NumberSyntax.isPlain(cell) || cell.isEmpty()
                ? cell
                : Typography.plain(cell).strip();
    }

    private static String name(Block block, boolean alone, RawTable table) {
        if (!block.key().isEmpty()) {
            return UsualNames.nameIn(block.key()).orElse(undotted(block.key()));
        }
        List<String> titles = block.titles();
        return titles.stream()
                .flatMap(title -> UsualNames.nameIn(title).stream())
                .findFirst()
                .or(() -> alone || titles.isEmpty() ? UsualNames.nameIn(table.name()) : Optional.empty())
                .orElse(undotted(titles.isEmpty() ? table.name() : titles.getFirst()));
    }

    /** A dot in a variable's name would make it the field of a struct. */
    private static String undotted(String title) {
        return title.substring(0, Math.min(title.length(), 60)).replace('.', '·');
    }
}
