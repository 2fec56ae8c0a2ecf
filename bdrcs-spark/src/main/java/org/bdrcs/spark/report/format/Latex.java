package org.bdrcs.spark.report.format;

import static org.bdrcs.spark.report.format.LatexText.escape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Writes tables with booktabs' rules: as a document for pdflatex, and as fragments for a paper. */
public final class Latex {
  /** A tabular cannot break across pages, so in the document a long table becomes several. */
  private static final int ROWS_IN_A_TABULAR = 40;

  private static final int WIDEST_HEADING = 60;

  /** A longer heading is set in two lines, to keep its column narrow. */
  private static final int LONGEST_LINE = 11;

  /** Shrinks a tabular that is wider than the line, if graphicx is loaded. */
  private static final String FIT =
      """
      \\providecommand{\\bdrcsfit}[1]{\\ifdefined\\resizebox
        \\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{#1}\\else#1\\fi}%
      """;

  /** A base installation lacks booktabs, and gets plain rules. */
  private static final String PREAMBLE =
      """
      \\documentclass[a4paper]{article}
      \\usepackage[margin=2cm]{geometry}
      \\usepackage{graphicx}
      \\def\\plainrules{\\let\\toprule\\hline \\let\\midrule\\hline \\let\\bottomrule\\hline
        \\def\\cmidrule(lr){\\cline}}
      \\IfFileExists{booktabs.sty}{\\usepackage{booktabs}}{\\plainrules}
      \\setlength{\\parindent}{0pt}
      \\setlength{\\parskip}{6pt}
      \\begin{document}
      \\raggedright
      \\interlinepenalty=10000
      """;

  private Latex() {}

  public static String of(Document document) {
    StringBuilder out = new StringBuilder(PREAMBLE).append(FIT);
    out.append("\\section*{").append(escape(document.title())).append("}\n");
    document.paragraphs().forEach(paragraph -> out.append(escape(paragraph)).append("\n\n"));
    for (Table table : document.tables()) {
      out.append("\\subsection*{").append(escape(table.title())).append("}\n");
      for (Table band : table.bands()) {
        for (int from = 0; from < band.rows().size(); from += ROWS_IN_A_TABULAR) {
          int to = Math.min(band.rows().size(), from + ROWS_IN_A_TABULAR);
          out.append("\\bdrcsfit{")
              .append(tabular(band, band.rows().subList(from, to)))
              .append("}\n\n");
        }
      }
      out.append("\\nopagebreak{\\footnotesize ").append(escape(String.join(" ", table.notes())));
      out.append("\\par}\n\n");
    }
    return out.append("\\end{document}\n").toString();
  }

  /** One table for a paper's {@code table} environment, with words for its caption as comments. */
  public static String fragment(Table table) {
    StringBuilder out =
        new StringBuilder("% Needs \\usepackage{booktabs,graphicx}. For the caption:\n");
    out.append("% ").append(escape(table.title())).append(".\n");
    table.notes().forEach(note -> out.append("% ").append(escape(note)).append('\n'));
    List<String> bands = table.bands().stream().map(band -> tabular(band, band.rows())).toList();
    // Stacked in one box, the bands shrink by one factor.
    String box =
        bands.size() == 1
            ? bands.get(0)
            : "\\begin{tabular}{@{}l@{}}\n"
                + String.join(" \\\\ \\addlinespace\n", bands)
                + "\n\\end{tabular}";
    return out + FIT + "\\bdrcsfit{" + box + "}%\n";
  }

  private static String tabular(Table band, List<List<Cell>> rows) {
    StringBuilder out = new StringBuilder("\\begin{tabular}{");
    for (int column = 0; column < band.columns().size(); column++) {
      out.append(band.isNumeric(column) ? 'r' : 'l');
    }
    out.append("}\n\\toprule\n");
    if (band.isGrouped()) {
      groupHeadings(band, out);
    }
    List<String> names = new ArrayList<>(List.of(heading(band.corner(), 'l')));
    band.groups().forEach(group -> names.addAll(evenColumns(group)));
    line(names, out);
    boolean afterMean = true;
    for (List<Cell> row : rows) {
      out.append(afterMean || band.isMean(row) ? "\\midrule\n" : "");
      line(row.stream().map(Latex::cell).toList(), out);
      afterMean = band.isMean(row);
    }
    return out.append("\\bottomrule\n\\end{tabular}").toString();
  }

  private static void groupHeadings(Table band, StringBuilder out) {
    List<String> headings = new ArrayList<>(List.of(""));
    StringBuilder rules = new StringBuilder();
    int last = 1;
    for (Table.Group group : band.groups()) {
      int span = group.columns().size();
      headings.add("\\multicolumn{" + span + "}{c}{" + escape(group.heading()) + "}");
      rules.append("\\cmidrule(lr){" + (last + 1) + "-" + (last + span) + "}");
      last += span;
    }
    line(headings, out);
    out.append(rules).append('\n');
  }

  /** Breaks a long heading at the space that is nearest to its middle. */
  private static String heading(String text, char side) {
    int middle = text.length() / 2;
    return IntStream.range(0, text.length())
        .filter(at -> text.length() > LONGEST_LINE && text.charAt(at) == ' ')
        .boxed()
        .min(Comparator.comparingInt(at -> Math.abs(at - middle)))
        .map(
            at ->
                "\\shortstack[%s]{%s\\strut\\\\%s}"
                    .formatted(side, escape(text.substring(0, at)), escape(text.substring(at + 1))))
        .orElse(escape(text));
  }

  /** Left to itself, LaTeX gives all the room under a long heading to the last column. */
  private static List<String> evenColumns(Table.Group group) {
    int ems = Math.min(WIDEST_HEADING, group.heading().length()) * 3 / 5 / group.columns().size();
    return group.columns().stream()
        .map(
            name ->
                ems > name.length()
                    ? "\\makebox[" + (ems - 1) + "em][r]{" + escape(name) + "}"
                    : heading(name, 'r'))
        .toList();
  }

  private static void line(List<String> cells, StringBuilder out) {
    out.append(String.join(" & ", cells)).append(" \\\\\n");
  }

  private static String cell(Cell cell) {
    String text = cell.isNumber() ? cell.text().replaceFirst("^-", "−") : cell.text();
    return switch (cell.style()) {
      case PLAIN -> escape(text);
      case BEST, MEAN -> "\\textbf{" + escape(text) + "}";
      case PROBLEM -> "\\textit{" + escape(text) + "}";
    };
  }
}
