<%- import "macros.v" as shared -%>
// Solves the key equation of each frame, without ever waiting. Each takes <{ up_to(line.key.clocks, "clock") }>, so <{ line.solvers }> solver<{ plural(line.solvers) }> take<% if line.solvers == 1 %>s<% endif %> turns.
module <{ name }>_solvers #(
    parameter TAG_BITS = 1  // bits that travel with a frame
) (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire valid_i,  // for one clock
    input  wire <{ bus(t * m) }> odd_i,  // element j is S(2j+1)
<{- shared::code_port() }>
    input  wire [TAG_BITS-1:0] tag_i,

    output wire valid_o,  // for one clock; solutions leave in order
    output wire <{ bus((t + 1) * m) }> locator_o,  // element i is the coefficient of X^i
    output wire <{ bus(count_bits) }> excess_o,  // signed: its degree less t
<%- if is_first() %>
    output wire <{ bus(key_step_bits()) }> steps_o,
<%- endif %>
    output wire [TAG_BITS-1:0] tag_o
);

  localparam SOLVERS = <{ line.solvers }>;
  localparam LOCATOR_BITS = <{ (t + 1) * m }>;
  localparam EXCESS_BITS = <{ count_bits }>;
  localparam BITS = <% if is_first() %><{ key_step_bits() }> + <% endif %>TAG_BITS + EXCESS_BITS + LOCATOR_BITS;

  reg [SOLVERS-1:0] turn_q;  // one-hot: the solver of the next frame
  reg [SOLVERS-1:0] oldest_q;  // one-hot: the solver of the next solution

  wire [SOLVERS-1:0] taken;
  wire [SOLVERS-1:0] solved;
  wire [SOLVERS*BITS-1:0] solutions;

  always @(posedge clk_i) begin
    if (!rst_ni) turn_q <= <{ one_hot(line.solvers, 0) }>;
    else if (|taken) turn_q <= <{ rotated("turn_q", line.solvers) }>;
    if (!rst_ni) oldest_q <= <{ one_hot(line.solvers, 0) }>;
    else if (valid_o) oldest_q <= <{ rotated("oldest_q", line.solvers) }>;
  end

  genvar index;
  generate
    for (index = 0; index < SOLVERS; index = index + 1) begin : g_solver
      wire [LOCATOR_BITS-1:0] unused_raised;

      <{ name }>_key_equation #(.TAG_BITS(TAG_BITS)) key_equation (
          .clk_i(clk_i),
          .rst_ni(rst_ni),
          .valid_i(valid_i && turn_q[index]),
          .odd_i(odd_i),
<%- if several() %>
          .code_i(code_i),
<%- endif %>
          .tag_i(tag_i),
          .take_o(taken[index]),
          .valid_o(solved[index]),
          .kept_o(solutions[index*BITS+:LOCATOR_BITS]),
          .raised_o(unused_raised),
          .excess_o(solutions[index*BITS+LOCATOR_BITS+:EXCESS_BITS]),
<%- if is_first() %>
          .steps_o(solutions[(index+1)*BITS-1-:<{ key_step_bits() }>]),
<%- endif %>
          .tag_o(solutions[index*BITS+LOCATOR_BITS+EXCESS_BITS+:TAG_BITS]),
          .take_i(solved[index] && oldest_q[index])
      );
    end
  endgenerate

  // A lone solver's outputs need no gates.
  function [BITS-1:0] solution_of(input [SOLVERS-1:0] chosen, input [SOLVERS*BITS-1:0] all);
    integer solver;
    begin
      solution_of = {BITS{1'b0}};
      for (solver = 0; solver < SOLVERS; solver = solver + 1) begin
        solution_of = solution_of | {BITS{SOLVERS == 1 || chosen[solver]}} & all[solver*BITS+:BITS];
      end
    end
  endfunction

  assign valid_o = |(solved & oldest_q);
  assign {<% if is_first() %>steps_o, <% endif %>tag_o, excess_o, locator_o} = solution_of(oldest_q, solutions);

`ifdef FORMAL
  always @(posedge clk_i) if (rst_ni && valid_i) a_solver_is_free : assert (|taken);
`endif

endmodule
