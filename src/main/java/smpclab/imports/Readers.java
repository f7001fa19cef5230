package smpclab.imports;

import java.util.Optional;
import java.util.regex.Pattern;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.text.FileLimit;
import smpclab.formats.text.Tables;
import smpclab.formats.text.Text;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Typography;
import smpclab.imports.documents.CodeBlocks;
import smpclab.imports.documents.Notebook;
import smpclab.imports.latex.LatexReader;
import smpclab.imports.saved.OctaveText;
import smpclab.imports.saved.SavedFile;
import smpclab.imports.script.Script;
import smpclab.imports.tables.Sheets;

/** Gives a source to the reader of its kind. The content decides; an extension only settles a script's language. */
final class Readers {
    private static final Pattern JSON = Pattern.compile("\\s*+\\{\\s*+\"");
    private static final Pattern BRACKETED = Pattern.compile("\\s*+(?:\\w++ *+= *+)?(?:\\[\\s*+[-+.\\d\\[]|array\\()");
    private static final Pattern NUMBERS_AND_SEMICOLONS = Pattern.compile("[-+\\d\\s.,;eE]++");
    private static final Pattern SPACED_NUMBERS = Pattern.compile("\\d,? ++[-+.]*+\\d");
    private static final Pattern TIGHT_COMMA = Pattern.compile("\\d,\\d");

    private Readers() {}

    static Contents read(Source source) {
        Contents contents = variablesOf(source);
        Realisations.addTo(contents);
        return contents;
    }

    private static Contents variablesOf(Source source) {
        FileLimit.check(source.bytes().length);
        byte[] bytes = SavedFile.unwrap(source.bytes());
        Contents contents = new Contents();
        if (SavedFile.read(bytes, contents)) {
            return contents;
        }
        if (Tables.isWorkbook(bytes)) {
            Tables workbook = Tables.read(bytes);
            workbook.notes().forEach(contents::note);
            workbook.sheets().forEach(sheet -> Sheets.read(sheet, contents));
            return contents;
        }
        String text = Text.decodeLoosely(bytes);
        boolean page =
                !Script.isScriptFile(source.extension()) && !JSON.matcher(text).lookingAt() && !Notebook.matches(text);
        Optional<Contents> code = page ? CodeBlocks.read(text) : Optional.empty();
        Text.loss(text).ifPresent(code.orElse(contents)::note);
        if (code.isEmpty()) {
            read(text, source, contents);
        }
        return code.orElse(contents);
    }

    private static void read(String raw, Source source, Contents contents) {
        String extension = source.extension();
        if (OctaveText.matches(raw)) {
            OctaveText.read(raw, contents);
            return;
        } else if (Notebook.matches(raw)) {
            Notebook.read(raw, contents);
            return;
        }
        String text = Typography.plain(raw);
        boolean table =
                extension.matches("csv|tsv|tab") && !BRACKETED.matcher(text).lookingAt();
        if (text.isBlank()) {
            throw new InvalidInputException("", "It is empty. Save or copy it again.");
        } else if (JSON.matcher(text).lookingAt()) {
            throw new InvalidInputException(
                    "", "This is JSON. A plant or an experiment file needs no import; of any other, give one matrix.");
        } else if (Script.isScriptFile(extension)
                && !NUMBERS_AND_SEMICOLONS.matcher(text).matches()) {
            Script.read(text, extension, contents);
        } else if (LatexReader.matches(text)) {
            LatexReader.read(text, contents);
        } else if (!table && Script.matches(text)) {
            Script.read(text, extension, contents);
        } else if (!table && isRowsWithoutBrackets(text)) {
            Script.read("[" + text + "]", extension, contents);
        } else {
            Part.Layout layout = source.as() == null ? null : source.as().layout;
            Sheets.read(text, layout == Part.Layout.SQUARE || layout == Part.Layout.SYMMETRIC, contents);
        }
    }

    /** Such as “1 2; 3 4”, which is not CSV with semicolons. */
    private static boolean isRowsWithoutBrackets(String text) {
        return text.contains(";")
                && NUMBERS_AND_SEMICOLONS.matcher(text).matches()
                && SPACED_NUMBERS.matcher(text).find()
                && !TIGHT_COMMA.matcher(text).find();
    }
}
