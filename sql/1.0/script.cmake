# The install script of version 1.0, in order.

sql_part(state.sql)
sql_part(hash_keys.sql)

sql_part(sketch_type.sql.in TYPE war_sparse)
sql_part(sparse.sql)
foreach(key bigint uuid text bytea)
  sql_part(sparse_add.sql.in KEY ${key})
endforeach()
# Keys and weights are "any": typed overloads would be ambiguous for smallint, integer and NULL.
foreach(arguments
    [[key "any", k bigint]]
    [[key "any", weight "any", k bigint]]
    [[key "any", weight "any", k bigint, options jsonb]])
  sql_part(row_steps.sql.in STEPS war_sparse COST 2 ARGUMENTS "${arguments}")
  sql_part(row_aggregate.sql.in NAME war_sparse_sketch STEPS war_sparse FINAL war_sparse_final
    ARGUMENTS "${arguments}" COMMENT "a sketch of the total weight of each key")
endforeach()
sql_part(row_aggregate.sql.in NAME war_recover_agg STEPS war_sparse FINAL war_recover_agg_final
  ARGUMENTS [[key bigint, weight "any", k bigint]]
  COMMENT "exactly the keys with a nonzero total, or error WR001 if there are more than k")

sql_part(sketch_type.sql.in TYPE war_lowrank)
sql_part(sketch_type.sql.in TYPE war_tensor)
sql_part(lowrank.sql)
foreach(options "" ", options jsonb")
  set(arguments "i \"any\", j \"any\", value \"any\", n_rows bigint, n_cols bigint, r bigint${options}")
  sql_part(row_steps.sql.in STEPS war_lowrank COST 4 ARGUMENTS "${arguments}")
  sql_part(row_aggregate.sql.in NAME war_lowrank_sketch STEPS war_lowrank FINAL war_lowrank_final
    ARGUMENTS "${arguments}" COMMENT "a sketch of a matrix")

  set(arguments "index integer[], value \"any\", shape integer[], r bigint${options}")
  sql_part(row_steps.sql.in STEPS war_tensor COST 10 ARGUMENTS "${arguments}")
  sql_part(row_aggregate.sql.in NAME war_tensor_sketch STEPS war_tensor FINAL war_tensor_final
    ARGUMENTS "${arguments}" COMMENT "a sketch of a tensor")
endforeach()

sql_part(sketch_type.sql.in TYPE war_rows)
sql_part(rows.sql)
foreach(options "" ", options jsonb")
  set(arguments "key \"any\", \"row\" \"any\", k bigint${options}")
  sql_part(row_steps.sql.in STEPS war_rows COST 20 ARGUMENTS "${arguments}")
  sql_part(row_aggregate.sql.in NAME war_row_sketch STEPS war_rows FINAL war_rows_final
    ARGUMENTS "${arguments}" COMMENT "a sketch of rows by key, for war_diff")
endforeach()

sql_part(tracking.sql)
sql_part(tracking_queries.sql)
sql_part(tracking_commands.sql)
