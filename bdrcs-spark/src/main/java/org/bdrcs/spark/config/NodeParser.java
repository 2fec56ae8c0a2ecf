package org.bdrcs.spark.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bdrcs.base.InvalidInputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Turns YAML or JSON into {@link Node}s. */
final class NodeParser {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private static final String TOO_DEEP =
      "values nest more than " + Limits.NESTING + " deep; no config needs that";

  private final String file;
  private final String text;
  private final List<Node> documents = new ArrayList<>();
  private int values;

  private NodeParser(String file, String text) {
    this.file = file;
    this.text = text;
  }

  /** The file's one document, standing under {@code key}. */
  static Node parse(String text, String file, String key) {
    NodeParser parser = new NodeParser(file, text);
    if (file.toLowerCase(Locale.ROOT).endsWith(".json")) {
      parser.readJson(key);
    } else {
      parser.readYaml(key);
    }
    if (parser.documents.isEmpty()) {
      throw new InvalidInputException(file + " is empty; a config needs images, blurs and methods");
    }
    if (parser.documents.size() > 1) {
      throw parser
          .documents
          .get(1)
          .error("a second document starts here; join grids under 'grids' instead");
    }
    return parser.documents.get(0);
  }

  private void readYaml(String key) {
    LoaderOptions options = new LoaderOptions();
    // The library's limit on aliases is lifted, as we limit the values that they expand to.
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    try {
      for (var document : new Yaml(options).composeAll(new StringReader(text))) {
        // A closing "---" opens an empty document.
        if (!document.getTag().equals(Tag.NULL)) {
          documents.add(yaml(document, key, line(document), 0));
        }
      }
    } catch (MarkedYAMLException malformed) {
      int line = malformed.getProblemMark() == null ? 1 : malformed.getProblemMark().getLine() + 1;
      throw syntaxError("YAML", line, String.valueOf(malformed.getProblem()));
    } catch (YAMLException malformed) {
      String testCase = String.valueOf(malformed.getMessage());
      throw testCase.startsWith("Nesting") ? error(1, TOO_DEEP) : syntaxError("YAML", 1, testCase);
    }
  }

  private Node yaml(org.yaml.snakeyaml.nodes.Node node, String key, int line, int depth) {
    count(line, depth);
    if (node instanceof SequenceNode sequence) {
      List<Node> items = new ArrayList<>();
      sequence.getValue().forEach(item -> items.add(yaml(item, key, line(item), depth + 1)));
      return new Node(file, line, key, null, items, null);
    }
    if (node instanceof MappingNode mapping) {
      return new Node(file, line, key, null, null, fields(mapping, depth));
    }
    String scalar = node.getTag().equals(Tag.NULL) ? null : ((ScalarNode) node).getValue();
    return new Node(file, line, key, scalar, null, null);
  }

  /**
   * A mapping's own keys override those that {@code <<} merges in, and earlier merges later ones.
   */
  private Map<String, Node> fields(MappingNode mapping, int depth) {
    Map<String, Node> fields = new LinkedHashMap<>();
    Map<String, Node> own = new LinkedHashMap<>();
    for (NodeTuple field : mapping.getValue()) {
      if (!(field.getKeyNode() instanceof ScalarNode name)) {
        throw syntaxError("YAML", line(field.getKeyNode()), "a key must be text");
      }
      Node value = yaml(field.getValueNode(), name.getValue(), line(name), depth + 1);
      if (name.getValue().equals("<<")) {
        value.items().forEach(merged -> merged.fields().forEach(fields::putIfAbsent));
      } else {
        put(own, value);
        fields.put(value.key(), value);
      }
    }
    return fields;
  }

  private void readJson(String key) {
    try (JsonParser tokens = JSON.createParser(text)) {
      while (tokens.nextToken() != null) {
        documents.add(json(tokens, key, line(tokens), 0));
      }
    } catch (JsonProcessingException malformed) {
      int line = malformed.getLocation() == null ? 1 : malformed.getLocation().getLineNr();
      throw syntaxError("JSON", Math.max(1, line), String.valueOf(malformed.getOriginalMessage()));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private Node json(JsonParser tokens, String key, int line, int depth) throws IOException {
    count(line, depth);
    if (tokens.hasToken(JsonToken.START_ARRAY)) {
      List<Node> items = new ArrayList<>();
      while (tokens.nextToken() != JsonToken.END_ARRAY) {
        items.add(json(tokens, key, line(tokens), depth + 1));
      }
      return new Node(file, line, key, null, items, null);
    }
    if (tokens.hasToken(JsonToken.START_OBJECT)) {
      Map<String, Node> fields = new LinkedHashMap<>();
      while (tokens.nextToken() == JsonToken.FIELD_NAME) {
        String name = tokens.currentName();
        int nameLine = line(tokens);
        tokens.nextToken();
        put(fields, json(tokens, name, nameLine, depth + 1));
      }
      return new Node(file, line, key, null, null, fields);
    }
    return new Node(
        file,
        line,
        key,
        tokens.hasToken(JsonToken.VALUE_NULL) ? null : tokens.getText(),
        null,
        null);
  }

  private void count(int line, int depth) {
    if (depth > Limits.NESTING) {
      throw error(line, TOO_DEEP);
    }
    if (++values > Limits.VALUES) {
      throw error(
          line, "the config has more than " + Limits.VALUES + " values; use ranges and globs");
    }
  }

  private static void put(Map<String, Node> fields, Node field) {
    Node first = fields.putIfAbsent(field.key(), field);
    if (first != null) {
      throw field.error(
          "duplicate key '" + field.key() + "', first on line " + first.line() + "; remove one");
    }
  }

  private static int line(org.yaml.snakeyaml.nodes.Node node) {
    return node.getStartMark().getLine() + 1;
  }

  private static int line(JsonParser tokens) {
    return tokens.currentTokenLocation().getLineNr();
  }

  private InvalidInputException error(int line, String message) {
    return Node.scalar(file, line, "", "").error(message);
  }

  private InvalidInputException syntaxError(String language, int line, String testCase) {
    String brief =
        testCase
            .lines()
            .findFirst()
            .orElse("")
            .replaceAll(" \\((start marker|Do not use).*|: enable `.*", "");
    return error(line, "not valid " + language + " (" + brief + "); " + advice(testCase));
  }

  private String advice(String testCase) {
    if (testCase.contains("escape")) {
      return "write paths with / instead of \\";
    }
    if (testCase.contains("TAB")) {
      return "indent with spaces";
    }
    return text.contains("\u00a0")
        ? "the file has no-break spaces; replace them with plain ones"
        : "check the brackets, quotes and indentation";
  }
}
