package smpclab.imports.tables;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.UsualNames;

/** Splits a table into blocks: side by side at empty columns, and one below another at titles and names. */
final class TableSplitter {
    private static final int MAX_STRIPS = 12;
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|summe|mean|average):?");
    private static final Pattern SETTING = Pattern.compile("[#% ]{0,4}([^=:]{1,40})[=:] *+([-+.\\d].{0,60})");

    private final String rowPrefix;
    private final Contents contents;
    private final List<Block> blocks = new ArrayList<>();
    private List<Line> headings = new ArrayList<>();
    private @Nullable Block open;

    private TableSplitter(String rowPrefix, Contents contents) {
        this.rowPrefix = rowPrefix;
        this.contents = contents;
    }

    static List<Block> blocks(List<Line> lines, String rowPrefix, Contents contents) {
        TableSplitter layout = new TableSplitter(rowPrefix, contents);
        List<Integer> cuts = cuts(lines);
        for (int k = 1; k < cuts.size(); k++) {
            int from = cuts.get(k - 1);
            int to = cuts.get(k);
            Stream<Line> strip = lines.stream().map(line -> line.within(from, to));
            layout.strip(cuts.size() == 2 ? lines : strip.toList());
        }
        return layout.blocks;
    }

    /** The columns at which strips start, and the end. An empty column separates two strips if both hold numbers. */
    private static List<Integer> cuts(List<Line> lines) {
        BitSet filled = new BitSet();
        BitSet numeric = new BitSet();
        for (Line line : lines) {
            IntStream.range(0, line.cells().size())
                    .filter(j -> !line.cell(j).isEmpty())
                    .forEach(filled::set);
            if (line.hasNumbers()) {
                numeric.set(line.first());
                numeric.set(line.last());
            }
        }
        List<Integer> cuts = new ArrayList<>(List.of(0));
        int number = numeric.nextSetBit(0);
        while (number >= 0 && cuts.size() < MAX_STRIPS) {
            int gap = filled.nextClearBit(number);
            number = numeric.nextSetBit(gap) < 0 ? -1 : filled.nextSetBit(gap);
            if (number >= 0) {
                cuts.add(gap);
            }
        }
        cuts.add(Integer.MAX_VALUE);
        return cuts;
    }

    private void strip(List<Line> lines) {
        List<Line> paragraph = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Line line = withMissingValues(lines, i);
            if (!paragraph.isEmpty()
                    && (!line.hasNumbers()
                            || line.number() > paragraph.getLast().number() + 1)) {
                paragraph(paragraph);
                paragraph = new ArrayList<>();
            }
            if (!line.hasNumbers()) {
                text(line);
            } else if (TOTAL.matcher(line.label()).matches()) {
                contents.note(rowPrefix + line.number() + ", " + Words.quote(line.label()) + ", was left out.");
            } else {
                paragraph.add(line);
            }
        }
        paragraph(paragraph);
        if (!headings.isEmpty() && !blocks.isEmpty()) {
            contents.note(rowPrefix + headings.getFirst().number() + ", "
                    + Words.quote(headings.getFirst().filled().getFirst()) + ", has no numbers and was left out.");
        }
        headings = new ArrayList<>();
        open = null;
    }

    /** A label x3 with nothing beside it, next to a row x2, is a row whose values are missing and not a title. */
    private static Line withMissingValues(List<Line> lines, int index) {
        Line line = lines.get(index);
        return lines.subList(Math.max(0, index - 1), Math.min(lines.size(), index + 2)).stream()
                .filter(other -> !line.hasNumbers()
                        && line.filled().size() == 1
                        && other.hasNumbers()
                        && Line.sameSeries(line.filled().getFirst(), other.label()))
                .findFirst()
                .map(line::withColumnsOf)
                .orElse(line);
    }

    private void text(Line line) {
        List<String> filled = line.filled();
        Matcher setting = SETTING.matcher(filled.size() == 1 ? filled.getFirst() : "");
        if (setting.matches() && isTime(setting.group(1))) {
            Line value = new Line(line.number(), List.of(setting.group(2)), 0, 0);
            add(new Block(setting.group(1).strip(), List.of(), List.of(value)));
        } else if (!filled.isEmpty()) {
            headings.add(line);
        }
    }

    /** Rows of numbers with no gap between them. */
    private void paragraph(List<Line> lines) {
        int start = 0;
        // “Version, 2” above a wider matrix is a setting. Above two columns it might be the matrix's first row.
        while (start < lines.size() - 1 && isSetting(lines.get(start), lines.getLast())) {
            add(new Block(lines.get(start).label(), List.of(), List.of(lines.get(start++))));
        }
        List<Line> rest = lines.subList(start, lines.size());
        if (rest.isEmpty()) {
            return;
        }
        if (isKeyed(rest)) {
            keyed(rest);
        } else if (open != null && headings.isEmpty() && continues(open.lines().getLast(), rest.getFirst())) {
            contents.note(rowPrefix + rest.getFirst().number() + " follows an empty row, and was read as a part of the"
                    + " same matrix.");
            open.lines().addAll(rest);
            return;
        } else {
            boolean setting = rest.size() == 1 && rest.getFirst().width() == 1 && headings.isEmpty();
            open = new Block(setting ? rest.getFirst().label() : "", headings, new ArrayList<>(rest));
            add(open);
        }
        headings = new ArrayList<>();
    }

    private boolean isSetting(Line line, Line below) {
        return line.width() == 1
                && !line.label().isEmpty()
                && (isTime(line.label())
                        ? below.label().isEmpty() && below.width() != 2
                        : below.label().isEmpty() && below.width() > 2);
    }

    private static boolean continues(Line above, Line below) {
        return above.first() == below.first()
                && above.last() == below.last()
                && above.label().isEmpty() == below.label().isEmpty();
    }

    /** Whether the labels name matrices, and not states that happen to be called A, Q or R. */
    private boolean isKeyed(List<Line> lines) {
        List<String> labels = lines.stream().map(Line::label).toList();
        List<String> distinct = labels.stream().distinct().limit(1000).toList();
        long names = distinct.stream().filter(this::isName).count();
        if (names == 0
                || (!headings.isEmpty()
                        && Block.sameSet(labels, headings.getLast().cells()))) {
            return false;
        }
        return names == distinct.size()
                || distinct.size() < labels.size()
                || labels.contains("")
                || lines.stream()
                        .anyMatch(line -> line.width() != lines.getFirst().width())
                || lines.stream().anyMatch(line -> line.width() == 1 && isTime(line.label()));
    }

    private void keyed(List<Line> lines) {
        Block block = null;
        for (Line line : lines) {
            if (block == null || !(line.label().isEmpty() || line.label().equals(block.key()))) {
                block = new Block(line.label(), block == null ? headings : List.of(), new ArrayList<>());
                add(block);
            }
            block.lines().add(line);
        }
        // With numbers of its width above it, a name may be centred beside its matrix, whose rows are then unknown.
        Line top = lines.getFirst();
        for (Line line : lines) {
            if (top.label().isEmpty()
                    && line.first() == top.first()
                    && line.last() == top.last()
                    && !line.label().isEmpty()
                    && !isTime(line.label())
                    && headings.stream().noneMatch(h -> h.filled().stream().anyMatch(this::isName))) {
                throw new InvalidInputException(
                        "",
                        rowPrefix + line.number() + ": it is not clear which rows belong to "
                                + Words.quote(line.label()) + ". Put each name beside or above its first row.");
            }
        }
        open = block;
    }

    private boolean isName(String text) {
        return UsualNames.nameIn(text).isPresent();
    }

    private boolean isTime(String text) {
        return UsualNames.means(UsualNames.nameIn(text).orElse(""), Part.SAMPLE_TIME);
    }

    private void add(Block block) {
        Contents.checkCount(blocks.size() + 1);
        blocks.add(block);
    }
}
