package org.kernfill.estimator;

import java.util.LinkedHashMap;
import java.util.Map;
import org.kernfill.engine.Engine;
import org.kernfill.internal.saved.Node;
import org.kernfill.internal.saved.StoredSettings;
import org.kernfill.internal.smoothing.sample.RowWeights;

/** A {@link TableImputation} in the saved form, which has the shape of a {@link StoredRecipe}. */
final class StoredTableRecipe {
    private static final String NAME = "table-imputation";

    private StoredTableRecipe() {}

    static Map<String, Object> write(TableImputation recipe) {
        Map<String, Object> settings = new LinkedHashMap<>();
        Map<String, Object> stored = Node.map("estimator", NAME, "settings", settings);
        recipe.options().forEach((name, value) -> {
            if (value instanceof Engine engine) {
                stored.put(name, StoredRecipe.writeEngine(engine));
            } else if (value instanceof RowWeights weights) {
                weights.given().ifPresent(given -> settings.put(name, given));
            } else {
                settings.put(name, StoredSettings.write(value));
            }
        });
        return stored;
    }

    static boolean isStoredIn(Node stored) {
        return stored.get("estimator").text().equals(NAME);
    }

    static TableImputation read(Node stored) {
        Node settings = stored.get("settings");
        TableImputation recipe = TableImputation.standard();
        for (Map.Entry<String, Node> setting : settings.entries().entrySet()) {
            Node value = setting.getValue();
            recipe = switch (setting.getKey()) {
                case "copies" -> recipe.withCopies(value.integer());
                case "cycles" -> recipe.withCycles(value.integer());
                case "response" -> recipe.withResponse(value.text());
                case "excluded" -> recipe.withExcluded(texts(value));
                case "included" -> recipe.withIncluded(texts(value));
                case "orders" -> withOrders(recipe, value);
                case "weights" ->
                    value.isText() ? recipe.withWeights(value.text()) : recipe.withWeights(value.numbers());
                case "seed" -> recipe.withSeed(value.longInteger());
                default -> throw settings.unknown(setting.getKey());
            };
        }
        return stored.find("engine")
                .map(StoredRecipe::readEngine)
                .map(recipe::withEngine)
                .orElse(recipe);
    }

    private static TableImputation withOrders(TableImputation first, Node orders) {
        TableImputation recipe = first;
        for (Map.Entry<String, Node> order : orders.entries().entrySet()) {
            recipe = recipe.withOrder(order.getKey(), texts(order.getValue()));
        }
        return recipe;
    }

    private static String[] texts(Node list) {
        return list.texts().toArray(String[]::new);
    }
}
