package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.List;

/** A JSON document, read by paths such as {@code power_uw.after.total}. */
record Json(JsonElement root) {
  static Json of(String text) {
    return new Json(JsonParser.parseString(text));
  }

  JsonElement at(String path) {
    JsonElement element = root;
    for (String key : path.split("\\.", -1)) {
      assertTrue(element.getAsJsonObject().has(key), () -> "no " + path + " in " + root);
      element = element.getAsJsonObject().get(key);
    }
    return element;
  }

  double number(String path) {
    return at(path).getAsDouble();
  }

  List<Json> list(String path) {
    return at(path).getAsJsonArray().asList().stream().map(Json::new).toList();
  }
}
