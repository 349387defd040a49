"""RelFit's window. It shows what `relcore` computes and holds no statistics."""
