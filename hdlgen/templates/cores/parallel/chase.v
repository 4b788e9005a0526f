// Chase decoding without a tree: every test pattern of every frame is tried, in <{ shape.rounds }> round<{ plural(shape.rounds) }> on <{ shape.testers }> tester<{ plural(shape.testers) }>.
// Nothing here ever waits. Clocks count from a frame's last beat, and its answer is on the outputs at clock <{ shape.answer_clocks }>.
//
//   sorter -> columns -> testers -> tournament
//                         |   ^
//   ram_pipe ----------> lookups
module <{ name }>_chase (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire beat_i,  // take reliabilities_i
    input  wire <{ bus(shape.lanes * reliability_bits) }> reliabilities_i,
    input  wire last_i,
    input  wire <{ bus(shape.check_bits) }> checks_i,  // from clock <{ shape.check_clocks }>

    output wire found_o,
    output wire <{ bus(shape.locators * m) }> locators_o,  // the locators of the flips; zero stands for none
    output wire extension_o  // the extension bit flips too
);

  localparam T = <{ t }>;
  localparam M = <{ m }>;
  localparam ETA = <{ eta }>;
  localparam R = <{ reliability_bits }>;
  localparam LANES = <{ shape.bch_lanes }>;  // lanes that can hold a BCH position
  localparam POSITION_BITS = <{ shape.position_bits }>;
  localparam CHECK_BITS = <{ shape.check_bits }>;
  localparam TURN_BITS = <{ shape.turn_bits }>;
  localparam TESTERS = <{ shape.testers }>;
  localparam CANDIDATE_BITS = <{ shape.candidate_bits }>;

  // The clocks at which a frame's first round reaches each step. What belongs to the whole frame stays for every round.
  localparam SORTED = <{ shape.sorter_clocks }>;
  localparam TESTING = SORTED + <{ shape.table_clocks }>;
  localparam SOLVED = TESTING + <{ shape.solved_clocks }>;
  localparam TESTED = TESTING + <{ shape.tester_clocks }>;
  localparam JUDGED = TESTED + <{ shape.tournament_clocks }>;

  // ---- The weak positions

  wire [ETA*(POSITION_BITS+R)-1:0] list;
  wire [ETA*CHECK_BITS-1:0] columns;
  wire [ETA*M-1:0] weak_locators;
  wire [ETA*M-1:0] late_weak_locators;
  wire [(ETA+1)*R-1:0] weak_costs;
<%- if beats > 1 %>

  <{ name }>_frame_sorter frame_sorter (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .beat_i(beat_i),
      .reliabilities_i(reliabilities_i),
      .last_i(last_i),
      .list_o(list)
  );
<%- else %>

  // Every beat is a whole frame.
  wire unused_strobes = ^{beat_i, last_i};

  <{ name }>_beat_sorter beat_sorter (.clk_i(clk_i), .reliabilities_i(reliabilities_i[0+:LANES*R]), .list_o(list));
<%- endif %>

  genvar rank, tester, root;
  generate
    for (rank = 0; rank < ETA; rank = rank + 1) begin : g_rank
      wire [POSITION_BITS-1:0] position;
      wire [R-1:0] reliability;

      assign {position, reliability} = list[rank*(POSITION_BITS+R)+:POSITION_BITS+R];
      assign weak_locators[rank*M+:M] = columns[rank*CHECK_BITS+:M];

      <{ name }>_columns column (.clk_i(clk_i), .key_i(position), .value_o(columns[rank*CHECK_BITS+:CHECK_BITS]));

      <{ name }>_pipe #(.WIDTH(R), .CLOCKS(SOLVED - SORTED)) cost_pipe (
          .clk_i(clk_i),
          .data_i(reliability),
          .data_o(weak_costs[rank*R+:R])
      );
    end
  endgenerate

  <{ name }>_pipe #(.WIDTH(ETA*M), .CLOCKS(SOLVED - TESTING)) locator_pipe (
      .clk_i(clk_i),
      .data_i(weak_locators),
      .data_o(late_weak_locators)
  );
<%- if extended %>

  reg [R-1:0] extension_cost_q;

  always @(posedge clk_i) begin
    if (beat_i && last_i) extension_cost_q <= reliabilities_i[<{ last_bch_lanes }>*R+:R];
  end

  <{ name }>_pipe #(.WIDTH(R), .CLOCKS(SOLVED - 1)) extension_pipe (
      .clk_i(clk_i),
      .data_i(extension_cost_q),
      .data_o(weak_costs[ETA*R+:R])
  );
<%- else %>

  assign weak_costs[ETA*R+:R] = {R{1'b0}};
<%- endif %>

  // ---- Every position's reliability, which the lookups want one clock after the roots

  wire [LANES*R-1:0] reliabilities;

  <{ name }>_ram_pipe #(.WIDTH(LANES*R), .CLOCKS(SOLVED + 1), .WORDS(<{ shape.reliability_words }>), .ADDRESS_BITS(<{ bits_for(shape.reliability_words - 1) }>)) reliability_pipe (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .data_i(reliabilities_i[0+:LANES*R]),
      .data_o(reliabilities)
  );
<%- if beats > 1 %>

  wire write;
  wire <{ bus(beat_bits) }> write_beat;
  wire write_last;
  reg  write_half_q;

  <{ name }>_strobe_pipe #(.CLOCKS(SOLVED + 1)) write_pipe (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .strobe_i(beat_i),
      .strobe_o(write)
  );

  <{ name }>_beat_counter #(.BITS(<{ beat_bits }>)) write_counter (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .last_beat_i(<{ number(beat_bits, beats - 1) }>),
      .step_i(write),
      .beat_o(write_beat),
      .last_o(write_last)
  );

  always @(posedge clk_i) begin
    if (!rst_ni) write_half_q <= 1'b0;
    else if (write && write_last) write_half_q <= !write_half_q;
  end
<%- endif %>

  // ---- The turn says which pattern each tester tries

  wire [CHECK_BITS-1:0] checks;
  wire [TURN_BITS-1:0] late_turn;

  <{ name }>_pipe #(.WIDTH(CHECK_BITS), .CLOCKS(TESTING - <{ shape.check_clocks }>)) check_pipe (
      .clk_i(clk_i),
      .data_i(checks_i),
      .data_o(checks)
  );
<%- if shape.rounds > 1 %>

  // The count runs on past the last round. By then the answer has been taken.
  wire start;
  wire late_start;
  reg  <{ bus(shape.round_bits) }> round_q;

  <{ name }>_pipe #(.CLOCKS(TESTING - 1)) start_pipe (.clk_i(clk_i), .data_i(beat_i && last_i), .data_o(start));
  <{ name }>_pipe #(.CLOCKS(TESTED - TESTING)) late_start_pipe (.clk_i(clk_i), .data_i(start), .data_o(late_start));

  always @(posedge clk_i) round_q <= start ? <{ number(shape.round_bits, 0) }> : round_q + 1'b1;
<%- endif %>
<% if shape.follows_parity %>
  // Codewords have even weight, so the frame's parity says whether patterns of odd or of even weight can succeed.
  wire [TURN_BITS-1:0] turn = <% if shape.rounds > 1 %>{checks[T*M], round_q}<% else %>checks[T*M]<% endif %>;
<%- else %>
  wire [TURN_BITS-1:0] turn = <% if shape.rounds > 1 %>round_q<% else %>1'b0<% endif %>;
<%- endif %>

  <{ name }>_pipe #(.WIDTH(TURN_BITS), .CLOCKS(SOLVED - TESTING)) turn_pipe (.clk_i(clk_i), .data_i(turn), .data_o(late_turn));

  // Bit i of a pattern flips the weak position of rank i. Tester 0 comes last, and so does each tester's turn 0.
  localparam TESTER_BITS = 2**TURN_BITS * ETA;
  localparam [TESTERS*TESTER_BITS-1:0] PATTERNS = {
<%- for tester in (0..shape.testers).rev() %>
<{ constants.patterns(tester) }><% if !loop.last %>,<% endif %>  // tester <{ tester }>
<%- endfor %>
  };

  // ---- The testers

  wire [TESTERS*CANDIDATE_BITS-1:0] candidates;

  generate
    for (tester = 0; tester < TESTERS; tester = tester + 1) begin : g_tester
      wire [T*M-1:0] roots;
      wire [T*R-1:0] root_costs;

      <{ name }>_tester #(.PATTERNS(PATTERNS[tester*TESTER_BITS+:TESTER_BITS])) unit (
          .clk_i(clk_i),
          .turn_i(turn),
          .checks_i(checks),
          .columns_i(columns),
          .late_turn_i(late_turn),
          .weak_locators_i(late_weak_locators),
          .weak_costs_i(weak_costs),
          .roots_o(roots),
          .root_costs_i(root_costs),
          .candidate_o(candidates[tester*CANDIDATE_BITS+:CANDIDATE_BITS])
      );

      for (root = 0; root < T; root = root + 1) begin : g_root
<%- if beats > 1 %>
        <{ name }>_lookup lookup (
            .clk_i(clk_i),
            .write_i(write),
            .write_address_i({write_half_q, write_beat}),
            .locator_i(roots[root*M+:M]),
<%- else %>
        <{ name }>_picker lookup (
            .clk_i(clk_i),
            .key_i(roots[root*M+:M]),
<%- endif %>
            .reliabilities_i(reliabilities),
            .reliability_o(root_costs[root*R+:R])
        );
      end
    end
  endgenerate

  // ---- The answer

  wire rejected;
  wire <{ bus(1 + shape.cost_bits) }> unused_key;
  wire [ETA-1:0] mask;
  wire [ETA*M-1:0] last_weak_locators;

  <{ name }>_tournament tournament (
      .clk_i(clk_i),
<%- if shape.rounds > 1 %>
      .start_i(late_start),
<%- endif %>
      .candidates_i(candidates),
      .best_o({rejected, unused_key, mask, extension_o, locators_o[ETA*M+:T*M]})
  );

  <{ name }>_pipe #(.WIDTH(ETA*M), .CLOCKS(JUDGED - SOLVED)) last_locator_pipe (
      .clk_i(clk_i),
      .data_i(late_weak_locators),
      .data_o(last_weak_locators)
  );

  generate
    for (rank = 0; rank < ETA; rank = rank + 1) begin : g_flip
      assign locators_o[rank*M+:M] = {M{mask[rank]}} & last_weak_locators[rank*M+:M];
    end
  endgenerate

  assign found_o = !rejected;

endmodule
