package smpclab.archive.links;

import java.text.Normalizer;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import smpclab.formats.ResultFile;
import smpclab.jobs.model.Job;
import smpclab.reports.export.LatexText;

/** The BibTeX entry of a shared result. */
final class Citation {
    /** In a line with no semicolon, as version 1 and scripts give, commas between capitalised full names part people. */
    private static final Pattern FULL_NAMES = Pattern.compile("(\\p{Lu}[^,; ]* [^,;]+(, *|$)){2,}");
    /** A letter with its accents, or a stretch without letters. */
    private static final Pattern SPECIAL = Pattern.compile("\\p{L}\\p{M}*|\\P{L}+");

    private Citation() {}

    static String bibtex(ShareLink link, Job job, ResultFile file, String url) {
        ZonedDateTime made =
                Objects.requireNonNullElse(job.finishedAt(), job.createdAt()).atZone(ZoneOffset.UTC);
        // Without an author, BibTeX needs a key to sort by.
        String credit = link.authors().isEmpty()
                ? "key          = {SMPC Lab}"
                : "author       = {" + authors(link.authors()) + "}";
        return """
                @misc{smpclab-%s,
                  %s,
                  title        = {{%s}},
                  year         = {%s},
                  howpublished = {\\url{%s}},
                  note         = {Computed with SMPC Lab %s, %s runs, seed %s}
                }
                """.formatted(
                        link.id().toString().substring(0, 8),
                        credit,
                        text(job.name()),
                        made.getYear(),
                        url,
                        text(file.software().version()),
                        job.runs(),
                        file.result().experiment().simulation().seed());
    }

    /** BibTeX fails on a name with many commas, unless it is in braces. */
    private static String authors(String names) {
        boolean commasMaySeparate = !names.contains(";");
        return Stream.of(names.split("(?i);|\\sand\\s"))
                .map(String::strip)
                .flatMap(part -> commasMaySeparate && FULL_NAMES.matcher(part).matches()
                        ? Stream.of(part.split(","))
                        : Stream.of(part))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .map(name -> name.matches("[^,]+(,[^,]+)?") ? text(name) : "{" + text(name) + "}")
                .collect(Collectors.joining(" and "));
    }

    private static String text(String typed) {
        return SPECIAL.matcher(Normalizer.normalize(typed, Normalizer.Form.NFC))
                .replaceAll(found -> Matcher.quoteReplacement(special(found.group())));
    }

    /** BibTeX sorts and abbreviates a letter only in braces of its own, and counts braces even after a backslash. */
    private static String special(String part) {
        String latex = LatexText.escape(part);
        if (Character.isLetter(part.codePointAt(0)) && latex.startsWith("\\")) {
            return "{" + latex.replaceFirst("^(\\\\\\W)\\{(\\w)}$", "$1$2").replace("{}", "") + "}";
        }
        return latex.replace("\\{", "\\textbraceleft{}").replace("\\}", "\\textbraceright{}");
    }
}
