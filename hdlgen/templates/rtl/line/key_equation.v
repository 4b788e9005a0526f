<%- import "macros.v" as shared -%>
// Solves the key equation by <{ up_to(t, "Koetter iteration") }> of <{ key.fold }> clock<{ plural(key.fold) }> each, and one clock to load.
//
// The basis starts as kept = 1 and raised = X, and ends as the paper's h1 and h2 in one order or the other.
// After k iterations kept has degree k + excess, and raised has degree k + 1 - excess. Raised is a multiple of X,
// so only kept can be the error locator; it is the lower of the two where excess <= 0.
//
// Beside its coefficients each element carries its *residuals*: the discrepancies that it would have in the
// iterations to come. They take the same update, so no iteration has to sum products.
// Both sit in rings that turn once per iteration, past as many multipliers as a frame's clocks call for.
module <{ name }>_<{ role }>key_equation #(
    parameter TAG_BITS = 1  // bits that travel with a frame
) (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire valid_i,
    input  wire <{ bus(t * m) }> odd_i,  // element j is S(2j+1)
<{- shared::code_port() }>
    input  wire [TAG_BITS-1:0] tag_i,
    output wire take_o,

    output wire valid_o,
    output wire <{ bus(key.terms * m) }> kept_o,  // element i is the coefficient of X^i
    output wire <{ bus(key.terms * m) }> raised_o,
    output wire <{ bus(count_bits) }> excess_o,  // signed: kept's degree less t
<%- if is_first() %>
    output wire <{ bus(key_step_bits()) }> steps_o,  // element k is {pivot_is_kept, kept's discrepancy} of iteration k
<%- endif %>
    output wire [TAG_BITS-1:0] tag_o,
    input  wire take_i
);

  localparam M = <{ m }>;
  localparam T = <{ t }>;
  localparam FOLD = <{ key.fold }>;

  wire [(2*T-1)*M-1:0] syndromes;  // element j is S(j+1)

  // ---- Control

  reg busy_q;
  reg valid_q;
  reg <{ bus(count_bits) }> excess_q;
  reg kept_is_lower_q;
  reg [TAG_BITS-1:0] tag_q;
<%- if several() %>
  reg <{ bus(code_bits) }> code_q;
<%- endif %>
  reg [M-1:0] kept_discrepancy_q;
  reg [M-1:0] raised_discrepancy_q;  // never zero: raised is the last pivot

  wire load = valid_i && !busy_q && <% if key.reloads_at_once %>(!valid_q || take_i)<% else %>!valid_q<% endif %>;
  wire pivot_is_kept = kept_is_lower_q && |kept_discrepancy_q;
  wire last_phase;
  wire last_iteration;
  wire iterate = busy_q && last_phase;
  wire <{ bus(bits_for(key.fold - 1)) }> unused_phase;
  wire <{ bus(bits_for(t - 1)) }> <% if !is_first() %>unused_<% endif %>iteration;

  <{ name }>_beat_counter #(.BITS(<{ bits_for(key.fold - 1) }>)) phase_counter (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .last_beat_i(<{ number(bits_for(key.fold - 1), key.fold - 1) }>),
      .step_i(busy_q),
      .beat_o(unused_phase),
      .last_o(last_phase)
  );

<{ shared::by_code("final_iteration", codes().last_iteration(), "code_q") }>

  <{ name }>_beat_counter #(.BITS(<{ bits_for(t - 1) }>)) iteration_counter (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .last_beat_i(final_iteration),
      .step_i(iterate),
      .beat_o(<% if !is_first() %>unused_<% endif %>iteration),
      .last_o(last_iteration)
  );

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      busy_q <= 1'b0;
      valid_q <= 1'b0;
    end else if (iterate && last_iteration) begin
      busy_q <= 1'b0;
      valid_q <= 1'b1;
    end else begin
      busy_q <= busy_q || load;
      valid_q <= valid_q && !take_i;
    end
  end

  always @(posedge clk_i) begin
    if (load) begin
      excess_q <= <{ number(count_bits, 0) }>;
      kept_is_lower_q <= 1'b1;
      tag_q <= tag_i;
<%- if several() %>
      code_q <= code_i;
<%- endif %>
    end else if (iterate) begin
      excess_q <= pivot_is_kept ? -excess_q : excess_q - 1'b1;
      kept_is_lower_q <= pivot_is_kept ? excess_q == <{ number(count_bits, 0) }> : kept_is_lower_q || excess_q == <{ number(count_bits, 1) }>;
    end
  end

  // ---- Coefficients: lowest first, so that multiplying the pivot by X^2 is a delay of two elements

  localparam LANES = <{ key.coefficient_lanes }>;
  localparam RING = FOLD * LANES * M;

  reg  [RING-1:0] kept_q;
  reg  [RING-1:0] raised_q;
  reg  [2*M-1:0] pivot_delay_q;
  wire [LANES*M-1:0] next_kept;
  wire [LANES*M-1:0] pivot;
  wire [(LANES+2)*M-1:0] shifted_pivot = {pivot, pivot_delay_q};
<%- if several() %>

  // A frame that is d positions shorter than the longest has its locators divided by beta = gamma^d. To undo that,
  // beta * X takes the place of X in the coefficients: raised starts as beta * X, and a pivot is multiplied by beta^2.
<{ shared::by_code("beta", codes().stretch(1), "code_i") }>
<{ shared::by_code("beta_squared", codes().stretch(2), "code_i") }>

  reg  [M-1:0] beta_squared_q;
  wire [LANES*M-1:0] next_raised;

  always @(posedge clk_i) if (load) beta_squared_q <= beta_squared;

  <{ name }>_gf_multiplier #(.LANES(LANES)) pivot_multiplier (
      .scalar_i(beta_squared_q),
      .elements_i(shifted_pivot[0+:LANES*M]),
      .products_o(next_raised)
  );

  wire [RING-1:0] first_raised = {{RING-M{1'b0}}, beta} << M;
<%- else %>
  wire [LANES*M-1:0] next_raised = shifted_pivot[0+:LANES*M];
  wire [RING-1:0] first_raised = {{RING-M-1{1'b0}}, 1'b1, {M{1'b0}}};
<%- endif %>

  <{ name }>_eliminator #(.LANES(LANES)) coefficient_eliminator (
      .kept_discrepancy_i(kept_discrepancy_q),
      .raised_discrepancy_i(raised_discrepancy_q),
      .pivot_is_kept_i(pivot_is_kept),
      .kept_i(kept_q[0+:LANES*M]),
      .raised_i(raised_q[0+:LANES*M]),
      .kept_o(next_kept),
      .pivot_o(pivot)
  );

  always @(posedge clk_i) begin
    if (load) begin
      kept_q <= {{RING-1{1'b0}}, 1'b1};
      raised_q <= first_raised;
    end else if (busy_q) begin
<%- if key.fold > 1 %>
      kept_q <= {next_kept, kept_q[RING-1:LANES*M]};
      raised_q <= {next_raised, raised_q[RING-1:LANES*M]};
<%- else %>
      kept_q <= next_kept;
      raised_q <= next_raised;
<%- endif %>
    end
  end

  always @(posedge clk_i) begin
    pivot_delay_q <= busy_q && !last_phase ? shifted_pivot[LANES*M+:2*M] : {2*M{1'b0}};
  end
<%- if t > 1 %>

  // ---- Residuals: the most distant first, so that bringing kept's one iteration nearer is a delay of one
  // element. Raised's stay in place, because X^2 moves them one iteration away again.

  localparam RESIDUAL_LANES = <{ key.residual_lanes }>;
  localparam RESIDUALS = FOLD * RESIDUAL_LANES;

  reg  [RESIDUALS*M-1:0] kept_residuals_q;
  reg  [RESIDUALS*M-1:0] raised_residuals_q;
  reg  [M-1:0] residual_delay_q;
  wire [RESIDUALS*M-1:0] first_kept_residuals;
  wire [RESIDUALS*M-1:0] first_raised_residuals;
  wire [RESIDUAL_LANES*M-1:0] next_kept_residuals;
  wire [RESIDUAL_LANES*M-1:0] pivot_residuals;
  wire [(RESIDUAL_LANES+1)*M-1:0] nearer_residuals = {next_kept_residuals, residual_delay_q};

  genvar ahead;
  generate
    for (ahead = 1; ahead <= RESIDUALS; ahead = ahead + 1) begin : g_residual
      if (ahead < T) begin : g_needed
        assign first_kept_residuals[(RESIDUALS-ahead)*M+:M] = syndromes[2*ahead*M+:M];
        assign first_raised_residuals[(RESIDUALS-ahead)*M+:M] = syndromes[(2*ahead-1)*M+:M];
      end else begin : g_spare
        assign first_kept_residuals[(RESIDUALS-ahead)*M+:M] = {M{1'b0}};
        assign first_raised_residuals[(RESIDUALS-ahead)*M+:M] = {M{1'b0}};
      end
    end
  endgenerate

  <{ name }>_eliminator #(.LANES(RESIDUAL_LANES)) residual_eliminator (
      .kept_discrepancy_i(kept_discrepancy_q),
      .raised_discrepancy_i(raised_discrepancy_q),
      .pivot_is_kept_i(pivot_is_kept),
      .kept_i(kept_residuals_q[0+:RESIDUAL_LANES*M]),
      .raised_i(raised_residuals_q[0+:RESIDUAL_LANES*M]),
      .kept_o(next_kept_residuals),
      .pivot_o(pivot_residuals)
  );

  // Whenever the solver is idle these follow its inputs, so they are in place after a load.
  always @(posedge clk_i) begin
    if (!busy_q) begin
      kept_residuals_q <= first_kept_residuals;
      raised_residuals_q <= first_raised_residuals;
      residual_delay_q <= {M{1'b0}};
    end else begin
<%- if key.fold > 1 %>
      kept_residuals_q <= {
        nearer_residuals[0+:RESIDUAL_LANES*M], kept_residuals_q[RESIDUALS*M-1:RESIDUAL_LANES*M]
      };
      raised_residuals_q <= {pivot_residuals, raised_residuals_q[RESIDUALS*M-1:RESIDUAL_LANES*M]};
<%- else %>
      kept_residuals_q <= nearer_residuals[0+:RESIDUAL_LANES*M];
      raised_residuals_q <= pivot_residuals;
<%- endif %>
      residual_delay_q <= <% if key.fold > 1 %>nearer_residuals[RESIDUAL_LANES*M+:M]<% else %>{M{1'b0}}<% endif %>;
    end
  end
<%- endif %>

  always @(posedge clk_i) begin
    if (!busy_q) begin
      kept_discrepancy_q <= syndromes[0+:M];
      raised_discrepancy_q <= <{ gamma(0) }>;
<%- if t > 1 %>
    end else if (last_phase) begin
      kept_discrepancy_q <= nearer_residuals[RESIDUAL_LANES*M+:M];
      if (pivot_is_kept) raised_discrepancy_q <= kept_discrepancy_q;
<%- endif %>
    end
  end
<%- if is_first() %>

  // A search takes the same steps again, on values and on more coefficients.
  reg <{ bus(key_step_bits()) }> steps_q;

  integer step;
  always @(posedge clk_i) begin
    for (step = 0; step < T; step = step + 1) begin
      if (busy_q && iteration == step<{ bus(bits_for(t - 1)) }>) steps_q[step*(M+1)+:M+1] <= {pivot_is_kept, kept_discrepancy_q};
    end
  end

  assign steps_o = steps_q;
<%- endif %>

  assign take_o = load;
  assign valid_o = valid_q;
  assign kept_o = kept_q[0+:<{ key.terms }>*M];
  assign raised_o = raised_q[0+:<{ key.terms }>*M];
  assign excess_o = excess_q;
  assign tag_o = tag_q;

`ifdef FORMAL
  always @(posedge clk_i) if (rst_ni && take_i) only_a_result_is_taken : assert (valid_q);
`endif

  // Squaring is linear over GF(2), so each bit of an even syndrome is a parity of bits of an odd one.
<%- for order in 1..2 * t %>
<%- let odd = order >> order.trailing_zeros() %>
<% if order == odd %>
  assign syndromes[<{ order - 1 }>*M+:M] = odd_i[<{ odd / 2 }>*M+:M];  // S(<{ order }>)
<%- else %>
  // S(<{ order }>) = S(<{ odd }>)^<{ order / odd }>
<%- for (bit, mask) in syndrome(order) %>
  assign syndromes[<{ order - 1 }>*M+<{ bit }>] = ^(odd_i[<{ odd / 2 }>*M+:M] & <{ mask }>);
<%- endfor %>
<%- endif %>
<%- endfor %>

endmodule
