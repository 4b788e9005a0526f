module <{ name }>_search (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire run_i,  // low ends a search at any clock; it stays low for at least two

    // The job
    input  wire solved_i,  // job_i is steady, and has been for two clocks
    input  wire <{ bundles().job(search).bus() }> job_i,

    // Its frame. While peek_o is high, each advance asks for the next beat, which comes two advances later.
    output wire peek_o,
    output wire advance_o,
    input  wire <{ bus(width * reliability_bits) }> reliabilities_i,
    input  wire <{ bus(width) }> hard_flips_i,

    // A root search, which must be free by the time that the weakest positions are known
    output wire <{ bundles().pass(search.roots).bus() }> pass_o,
    input  wire <{ bundles().roots(search.roots).bus() }> roots_i,

    output wire done_o,
    output wire <{ bundles().result(search).bus() }> result_o,  // the best candidate so far

    // A result's patch: the flips that turn the line's answer into the search's
    input  wire patch_advance_i,
    input  wire patch_seek_i,  // the next advance asks for the beat at this address, and each later one for the next
    input  wire <{ bus(search.store_address_bits()) }> patch_address_i,
    output wire <{ bus(width) }> patch_o  // two advances later
);

  localparam M = <{ m }>;

<{ bundles().job(search).unpack("job", "job_i") }>

<{ bundles().roots(search.roots).unpack("roots", "roots_i") }>

<{ bundles().pass(search.roots).pack("pass", "pass_o") }>

  // ---- The weakest positions, and the key equation's basis there

  wire choosing_peek;
  wire choosing_beat;
  wire chosen;
  wire <{ bundles().weak_list().bus() }> weak_list;
  wire <{ bus(search.term_bits) }> higher_degree;
  wire point_valid;
  wire <{ bus(search.rank_bits) }> point_rank;
  wire [M-1:0] point_square;
  wire [2*M-1:0] point_values;
  wire evaluated;
  wire <{ bus(search.term_bits) }> builder_index;
  wire [2*M-1:0] basis_term;

  <{ name }>_setup setup (
      .clk_i(clk_i),
      .run_i(run_i),
<{- code_link("job_code") }>
      .solved_i(solved_i),
      .basis_i(job_basis),
      .excess_i(job_excess),
      .peek_o(choosing_peek),
      .advance_o(advance_o),
      .reliabilities_i(reliabilities_i),
      .hard_flips_i(hard_flips_i),
      .beat_o(choosing_beat),
      .chosen_o(chosen),
      .weak_list_o(weak_list),
      .higher_degree_o(higher_degree),
      .point_valid_o(point_valid),
      .point_rank_o(point_rank),
      .point_square_o(point_square),
      .point_values_o(point_values),
      .done_o(evaluated),
      .term_index_i(builder_index),
      .term_o(basis_term)
  );

  // The vertex that asks for a trial, and the steps that lead to it
  wire request;
  wire <{ bus(count_bits) }> request_depth;
  wire request_served;
  wire <{ bus(search.depth_bits) }> replay_depth;
  wire [3*M:0] replay_step;
