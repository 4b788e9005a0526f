<%- import "macros.v" as shared -%>
// Prepares a walk: chooses the <{ search.witnesses }> weakest position<{ plural(search.witnesses) }>, and evaluates the key equation's basis at each.
// After that it serves the basis to the locator builder, one coefficient at a time.
module <{ name }>_setup (
    input  wire clk_i,
    input  wire run_i,  // low starts again
<{- shared::code_port() }>

    input  wire solved_i,  // basis_i and excess_i are steady, and have been for two clocks
    input  wire <{ bus(2 * search.key_terms * m) }> basis_i,  // {raised, kept}; element i of each is the coefficient of X^i
    input  wire <{ bus(count_bits) }> excess_i,  // signed: kept's degree less t

    output wire peek_o,
    output wire advance_o,
    input  wire <{ bus(width * reliability_bits) }> reliabilities_i,
    input  wire <{ bus(width) }> hard_flips_i,
    output wire beat_o,  // the inputs hold a beat of the frame, and it is taken

    output wire chosen_o,
    output wire <{ bundles().weak_list().bus() }> weak_list_o,
    output wire <{ bus(search.term_bits) }> higher_degree_o,  // the higher of the degrees of kept and raised

    // The positions, in order of rank
    output wire point_valid_o,
    output wire <{ bus(search.rank_bits) }> point_rank_o,
    output wire <{ bus(m) }> point_square_o,
    output wire <{ bus(2 * m) }> point_values_o,  // {raised, kept}
    output wire done_o,

    input  wire <{ bus(search.term_bits) }> term_index_i,  // the coefficient that the locator builder wants, once the setup is done
    output wire <{ bus(2 * m) }> term_o  // {raised, kept} from there, a clock later
);

  localparam M = <{ m }>;
  localparam KEY_TERMS = <{ search.key_terms }>;

  wire listed;
  wire <{ bus(search.witnesses * m) }> points;

  <{ name }>_weakest weakest (
      .clk_i(clk_i),
      .run_i(run_i),
<{- shared::code("code_i") }>
      .peek_o(peek_o),
      .advance_o(advance_o),
      .reliabilities_i(reliabilities_i),
      .flips_i(hard_flips_i),
      .beat_o(beat_o),
      .done_o(listed),
      .weak_list_o(weak_list_o),
      .points_o(points)
  );

  wire <{ bus(search.term_bits) }> evaluator_index;
  reg  [KEY_TERMS-1:0] selected_q;  // one-hot, or zero beyond the basis

  function [2*M-1:0] term_of(input [2*KEY_TERMS*M-1:0] basis, input [KEY_TERMS-1:0] selected);
    integer term;
    begin
      term_of = {2*M{1'b0}};
      for (term = 0; term < KEY_TERMS; term = term + 1) begin
        term_of = term_of | {2*M{selected[term]}} & {basis[(KEY_TERMS+term)*M+:M], basis[term*M+:M]};
      end
    end
  endfunction

  always @(posedge clk_i) selected_q <= <{ one_hot(search.key_terms, 0) }> << (run_i && done_o ? term_index_i : evaluator_index);

  // The two degrees are t + excess and t + 1 - excess.
  reg <{ bus(search.term_bits) }> higher_degree_q;
<{ shared::by_code("t", codes().t(search.term_bits), "code_i") }>

  always @(posedge clk_i) begin
    if ($signed(excess_i) > <{ count_bits }>'sd0) higher_degree_q <= t + <{ resize("excess_i", count_bits, search.term_bits) }>;
    else higher_degree_q <= t + 1'b1 - <{ resize("excess_i", count_bits, search.term_bits) }>;
  end

  <{ name }>_evaluator evaluator (
      .clk_i(clk_i),
      .run_i(run_i && chosen_o),
      .points_i(points),
      .degree_i(higher_degree_q),
      .next_index_o(evaluator_index),
      .coefficients_i(term_o),
      .valid_o(point_valid_o),
      .rank_o(point_rank_o),
      .square_o(point_square_o),
      .values_o(point_values_o),
      .done_o(done_o)
  );

  assign chosen_o = listed && solved_i;
  assign higher_degree_o = higher_degree_q;
  assign term_o = term_of(basis_i, selected_q);

endmodule
