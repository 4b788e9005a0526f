// The scalar multipliers of a Koetter iteration, without inversion, for LANES coefficients or values at once.
//
// A basis has two elements. The iteration cancels their discrepancies against each other, which gives the
// next *kept* element, and picks one as the pivot. The caller multiplies the pivot by a factor of degree two,
// which gives the next *raised* element.
module <{ name }>_eliminator #(
    parameter LANES = 1  // coefficients or values of each element
) (
    input  wire [<{ m - 1 }>:0] kept_discrepancy_i,
    input  wire [<{ m - 1 }>:0] raised_discrepancy_i,
    input  wire pivot_is_kept_i,
    input  wire [LANES*<{ m }>-1:0] kept_i,
    input  wire [LANES*<{ m }>-1:0] raised_i,
    output wire [LANES*<{ m }>-1:0] kept_o,
    output wire [LANES*<{ m }>-1:0] pivot_o
);

  wire [LANES*<{ m }>-1:0] scaled_kept;
  wire [LANES*<{ m }>-1:0] scaled_raised;

  <{ name }>_gf_multiplier #(.LANES(LANES)) kept_multiplier (
      .scalar_i(raised_discrepancy_i),
      .elements_i(kept_i),
      .products_o(scaled_kept)
  );

  <{ name }>_gf_multiplier #(.LANES(LANES)) raised_multiplier (
      .scalar_i(kept_discrepancy_i),
      .elements_i(raised_i),
      .products_o(scaled_raised)
  );

  assign kept_o = scaled_kept ^ scaled_raised;
  assign pivot_o = pivot_is_kept_i ? kept_i : raised_i;

endmodule
