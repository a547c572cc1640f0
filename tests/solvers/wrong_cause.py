"""Two tables with no break item and no pruning."""


def one_item_crash(weights, profits, capacity):
    row = [0] * (len(profits) * max(profits))  # one cell short, whether or not the item fits
    row[profits[0]] = weights[0]
    return _table(list(zip(weights, profits, strict=True)), capacity)


def last_of_equal_weights(weights, profits, capacity):
    return _table(
        dict(zip(weights, profits, strict=True)).items(), capacity
    )  # a repeated weight overwrites


def _table(items, capacity):
    best = [0] * (capacity + 1)
    for w, p in items:
        for c in range(capacity, w - 1, -1):
            best[c] = max(best[c], best[c - w] + p)
    return best[capacity]
