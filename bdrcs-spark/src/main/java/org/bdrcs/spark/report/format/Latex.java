package org.bdrcs.spark.report.format;

import static org.bdrcs.spark.report.format.LatexText.escape;

import java.util.ArrayList;
import java.util.List;

/** Writes a document that pdflatex compiles. Each tabular can be pasted into a paper as it is. */
public final class Latex {
  /** A tabular cannot break across pages, so a long table becomes several. */
  private static final int ROWS_IN_A_TABULAR = 40;

  private static final int WIDEST_HEADING = 60;

  private static final String PREAMBLE =
      """
      \\documentclass[a4paper]{article}
      \\usepackage[margin=2cm]{geometry}
      \\usepackage{graphicx}
      \\setlength{\\parindent}{0pt}
      \\setlength{\\parskip}{6pt}
      \\renewcommand{\\arraystretch}{1.15}
      \\newcommand{\\fitted}[1]{\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{#1}}
      \\begin{document}
      \\raggedright
      \\interlinepenalty=10000
      """;

  private Latex() {}

  public static String of(Document document) {
    StringBuilder out = new StringBuilder(PREAMBLE);
    out.append("\\section*{").append(escape(document.title())).append("}\n");
    document.paragraphs().forEach(paragraph -> out.append(escape(paragraph)).append("\n\n"));
    for (Table table : document.tables()) {
      out.append("\\subsection*{").append(escape(table.title())).append("}\n");
      for (Table band : table.bands()) {
        for (int from = 0; from < band.rows().size(); from += ROWS_IN_A_TABULAR) {
          int to = Math.min(band.rows().size(), from + ROWS_IN_A_TABULAR);
          tabular(band, band.rows().subList(from, to), out);
        }
      }
      out.append("\\nopagebreak{\\footnotesize ").append(escape(String.join(" ", table.notes())));
      out.append("\\par}\n\n");
    }
    return out.append("\\end{document}\n").toString();
  }

  private static void tabular(Table band, List<List<Cell>> rows, StringBuilder out) {
    int columns = band.columns().size();
    out.append("\\fitted{\\begin{tabular}{|");
    for (int column = 0; column < columns; column++) {
      out.append(band.isNumeric(column) ? "r|" : "l|");
    }
    out.append("}\n\\hline\n");
    if (band.isGrouped()) {
      List<String> headings = new ArrayList<>(List.of(""));
      for (Table.Group group : band.groups()) {
        headings.add(
            "\\multicolumn{" + group.columns().size() + "}{c|}{" + bold(group.heading()) + "}");
      }
      line(headings, "\\cline{2-" + columns + "}", out);
    }
    List<String> names = new ArrayList<>(List.of(escape(band.corner())));
    band.groups().forEach(group -> names.addAll(evenColumns(group)));
    line(names, "\\hline", out);
    rows.forEach(row -> line(row.stream().map(Latex::cell).toList(), "\\hline", out));
    out.append("\\end{tabular}}\n\n");
  }

  /** Left to itself, LaTeX gives all the room under a long heading to the last column. */
  private static List<String> evenColumns(Table.Group group) {
    int ems = Math.min(WIDEST_HEADING, group.heading().length()) * 3 / 5 / group.columns().size();
    return group.columns().stream()
        .map(
            name ->
                ems > name.length()
                    ? "\\makebox[" + (ems - 1) + "em][r]{" + escape(name) + "}"
                    : escape(name))
        .toList();
  }

  private static void line(List<String> cells, String rule, StringBuilder out) {
    out.append(String.join(" & ", cells)).append(" \\\\ ").append(rule).append('\n');
  }

  private static String cell(Cell cell) {
    String text = cell.isNumber() ? cell.text().replaceFirst("^-", "−") : cell.text();
    return switch (cell.style()) {
      case PLAIN -> escape(text);
      case BEST -> bold(text);
      case PROBLEM -> "\\textit{" + escape(text) + "}";
    };
  }

  private static String bold(String text) {
    return "\\textbf{" + escape(text) + "}";
  }
}
