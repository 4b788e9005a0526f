// Bounded, for all inputs: frames come back to back after a reset, each with any <% if llr_bits > 1 %>LLRs<% else %>bits<% endif %> at all. The second one
// leaves after exactly <{ shape.latency }> clocks with the contract's answer: a candidate that no rival beats, or, if no rival is a
// candidate, a failure. The rival is any set of flips at all, so nothing here decodes.
module <{ name }>_contract_proof (
    input  wire aclk,
    input  wire <{ bus(input_bits) }> s_axis_tdata,
    input  wire <{ bus(n) }> rival_flips,
    input  wire <{ bus(n) }> hidden_flips  // stand for the flips of positions that do not come out
);

  localparam N = <{ n }>;
  localparam M = <{ m }>;
  localparam T = <{ t }>;
  localparam BCH_POSITIONS = <{ shape.bch_positions }>;
  localparam WIDTH = <{ width }>;
  localparam BEATS = <{ beats }>;
  localparam OUTPUT_BITS = <{ params.output_bits() }>;
  localparam OUTPUT_BEATS = <{ output_beats }>;
  localparam LATENCY = <{ shape.latency }>;

  // ---- The ports. Clock 0 is the reset. Position p is bit p of a word.

  localparam FIRST_IN = 1 + BEATS;
  localparam DONE = FIRST_IN + LATENCY;

  reg [7:0] clock_q = 0;
  reg [3:0] beat_q = 0;

  wire aresetn = clock_q != 0;
  wire s_axis_tvalid = aresetn;
  wire s_axis_tlast = beat_q == BEATS - 1;
  wire s_axis_tready;
  wire <{ bus(packed_bits) }> m_axis_tdata;
  wire m_axis_tvalid;
  wire m_axis_tlast;
  wire [15:0] m_axis_tuser;
  wire m_axis_tready = 1'b1;

  <{ name }>_decoder core (.*);

  reg [8*BEATS*WIDTH-1:0] llrs_q;
  reg [OUTPUT_BEATS*WIDTH-1:0] output_q;
  reg [15:0] user_q;
  integer beat, lane;

  always @(posedge aclk) begin
    clock_q <= clock_q + 1;
    beat_q  <= !aresetn || s_axis_tlast ? 0 : beat_q + 1;
    user_q  <= m_axis_tuser;
    for (lane = 0; lane < WIDTH; lane = lane + 1) begin
      for (beat = 0; beat < BEATS; beat = beat + 1) begin
        if (clock_q == FIRST_IN + beat) llrs_q[8*(beat*WIDTH+lane)+:8] <= <% if llr_bits > 1 %>s_axis_tdata[8*lane+:8]<% else %>{8{s_axis_tdata[<{ packed_index }>]}}<% endif %>;
      end
      for (beat = 0; beat < OUTPUT_BEATS; beat = beat + 1) begin
        if (clock_q == DONE - OUTPUT_BEATS + beat) output_q[beat*WIDTH+lane] <= m_axis_tdata[<{ packed_index }>];
      end
    end
  end

  // ---- The contract

  localparam [M:0] POLY = <{ number(m + 1, field.poly() as usize) }>;
  localparam [N-1:0] PARITY_MASK = <{ n }>'b<% for masked in params.code().mask().iter().rev() %><{ bit(*masked) }><% endfor %>;

  // A word's polynomial at gamma^power, over a power of gamma: Horner's rule from the last position, dividing.
  function [M-1:0] value_at(input [N-1:0] word, input integer power);
    integer q, step;
    begin
      value_at = 0;
      for (q = BCH_POSITIONS - 1; q >= 0; q = q - 1) begin
        for (step = 0; step < power; step = step + 1) value_at = (value_at ^ {M+1{value_at[0]}} & POLY) >> 1;
        value_at = value_at ^ word[q];
      end
    end
  endfunction

  // Linear, and zero for the codewords alone. A binary word that is zero at gamma^j is zero at gamma^2j too.
  function [2*M+1:0] syndrome_of(input [N-1:0] word);
    syndrome_of = {<% if parities == 2 %>^(word & {N{2'b10}}), <% endif %><% if extended || parities > 0 %>^word, <% endif %><% if t == 2 %>value_at(word, 3), <% endif %>value_at(word, 1)};
  endfunction

  function [4:0] ones_in(input [N-1:0] bits);
    integer p;
    begin
      ones_in = 0;
      for (p = 0; p < N; p = p + 1) ones_in = ones_in + bits[p];
    end
  endfunction

  wire [N-1:0] received;
  wire [OUTPUT_BITS-1:0] shown_flips = output_q ^ received;
  wire [N-1:0] flips = hidden_flips >> OUTPUT_BITS << OUTPUT_BITS | shown_flips;
  wire [2*M+1:0] syndrome = syndrome_of(received ^ PARITY_MASK);
  wire answer_fits = syndrome_of(flips) == syndrome;
  wire rival_fits = syndrome_of(rival_flips) == syndrome;

  genvar p;
  generate
    for (p = 0; p < N; p = p + 1) begin : g_received
      assign received[p] = llrs_q[8*p+7];
    end
  endgenerate
<%- if searches %>

  localparam ETA = <{ eta }>;
  localparam RMAX = <{ params.rmax() }>;
  localparam R = <{ reliability_bits }>;

  wire [R*N-1:0] reliabilities;
  wire [ETA*BCH_POSITIONS-1:0] ranks;  // for each position, its bit of a mask, if it is weak
  wire [BCH_POSITIONS-1:0] is_weak;

  genvar other;
  generate
    for (p = 0; p < N; p = p + 1) begin : g_reliability
      wire [7:0] magnitude = received[p] ? -llrs_q[8*p+:8] : llrs_q[8*p+:8];

      assign reliabilities[R*p+:R] = magnitude < 2**R ? magnitude : 2**R - 1;
    end
    for (p = 0; p < BCH_POSITIONS; p = p + 1) begin : g_rank
      wire [BCH_POSITIONS-1:0] ahead;

      for (other = 0; other < BCH_POSITIONS; other = other + 1) begin : g_other
        assign ahead[other] = other < p ? reliabilities[R*other+:R] <= reliabilities[R*p+:R]
                                        : reliabilities[R*other+:R] < reliabilities[R*p+:R];
      end

      assign ranks[ETA*p+:ETA] = 1 << ones_in(ahead);
      assign is_weak[p] = |ranks[ETA*p+:ETA];
    end
  endgenerate

  function [ETA-1:0] mask_of(input [N-1:0] flipped);
    integer q;
    begin
      mask_of = 0;
      for (q = 0; q < BCH_POSITIONS; q = q + 1) mask_of = mask_of | ranks[ETA*q+:ETA] & {ETA{flipped[q]}};
    end
  endfunction

  // The reliability of the one position that is set, or zero.
  function [R-1:0] reliability_of(input [N-1:0] position);
    integer q;
    begin
      reliability_of = 0;
      for (q = 0; q < N; q = q + 1) reliability_of = reliability_of | reliabilities[R*q+:R] & {R{position[q]}};
    end
  endfunction

  // The sum of the flips' reliabilities, if at most t of them are BCH positions that are not weak. Taking the weak
  // ones by rank is far easier for a solver than one sum over all positions.
  function [R+3:0] cost_of(input [N-1:0] flipped);
    reg [ETA-1:0] mask;
    reg [N-1:0] position;
    reg [BCH_POSITIONS-1:0] others;
    integer rank, q;
    begin
      mask = mask_of(flipped);
      cost_of = reliability_of(flipped >> BCH_POSITIONS << BCH_POSITIONS);
      for (rank = 0; rank < ETA; rank = rank + 1) begin
        position = 0;
        for (q = 0; q < BCH_POSITIONS; q = q + 1) position[q] = ranks[ETA*q+rank];
        cost_of = cost_of + (reliability_of(position) & {R{mask[rank]}});
      end
      others = flipped & ~is_weak;
      for (q = 0; q < T; q = q + 1) begin
        position = others & -others;  // the first that is left
        cost_of = cost_of + reliability_of(position);
        others = others & ~position;
      end
    end
  endfunction

  function is_candidate(input [N-1:0] flipped);
    is_candidate = ones_in(flipped[BCH_POSITIONS-1:0]) <= T + RMAX && ones_in(flipped[BCH_POSITIONS-1:0] & ~is_weak) <= T
<%- if let Some(limit) = shape.max_cost %>
        && (ones_in(flipped) <= T || cost_of(flipped) <= <{ limit }>)
<%- endif %>;
  endfunction

  // The lesser wins.
  function [R+ETA+4:0] key_of(input [N-1:0] flipped);
    key_of = {<% if shape.trusts_hard %>ones_in(flipped) > T<% else %>1'b0<% endif %>, cost_of(flipped), mask_of(flipped)};
  endfunction
<%- else %>

  function is_candidate(input [N-1:0] flipped);
    is_candidate = ones_in(flipped) <= T;
  endfunction
<%- endif %>

  wire [4:0] count = ones_in(flips);
  wire failed = user_q == 3;

  always @* begin
    if (aresetn) input_never_waits : assert (s_axis_tready);
    if (clock_q == DONE - 1) latency_is_fixed : assert (m_axis_tvalid && m_axis_tlast);
    if (clock_q == DONE && failed) begin
      failure_changes_nothing : assert (shown_flips == 0);
      failure_has_no_candidate : assert (!(rival_fits && is_candidate(rival_flips)));
    end
    if (clock_q == DONE) spare_lanes_are_zero : assert (output_q >> OUTPUT_BITS == 0);
<%- if params.output_bits() == n %>
    if (clock_q == DONE && !failed) answer_is_a_codeword : assert (answer_fits);
<%- else %>
    // Every message has one codeword, so just one choice of the hidden flips fits.
<%- endif %>
    if (clock_q == DONE && !failed && answer_fits) begin
      answer_is_a_candidate : assert (is_candidate(flips));
      flips_are_reported : assert (user_q == {count, 6'd0, count > T, count != 0 && count <= T});
<%- if searches %>
      if (rival_fits && is_candidate(rival_flips)) no_rival_is_better : assert (key_of(flips) <= key_of(rival_flips));
<%- endif %>

      errors_are_corrected : cover (count >= T);
    end
  end

endmodule
