<%- import "macros.v" as shared -%>
// Gives out the steps that solved a frame's key equation, one at a time.
// Only kept's discrepancies were stored, since raised's is that of the last pivot.
module <{ name }>_key_steps (
    input  wire clk_i,
    input  wire run_i,  // low goes back to the first step
<{- shared::code_port() }>
    input  wire <{ bus(key_step_bits()) }> steps_i,  // element k is {pivot_is_kept, kept's discrepancy} of iteration k

    input  wire next_i,  // this step is taken
    output wire ended_o,  // they all have been
    output wire pivot_is_kept_o,
    output wire <{ bus(2 * m) }> discrepancies_o  // {raised, kept}
);

  localparam M = <{ m }>;
  localparam T = <{ t }>;
  localparam BITS = <{ bits_for(t - 1) }>;

  reg ended_q;
  reg pivot_is_kept_q;
  reg [M-1:0] kept_q;
  reg [M-1:0] raised_q;

  wire [BITS-1:0] iteration;
  wire last;
<{ shared::frame_counter("counter", codes().last_iteration(), "code_i", reset="run_i", step="next_i", beat="iteration", last="last") }>

  function [M:0] step_after(input [BITS-1:0] taken, input [T*(M+1)-1:0] steps);
    integer each;
    begin
      step_after = {M+1{1'b0}};
      for (each = 0; each + 1 < T; each = each + 1) begin
        step_after = step_after | {M+1{taken == each[BITS-1:0]}} & steps[(each+1)%T*(M+1)+:M+1];
      end
    end
  endfunction

  always @(posedge clk_i) begin
    if (!run_i) begin
      ended_q <= 1'b0;
      {pivot_is_kept_q, kept_q} <= steps_i[M:0];
      raised_q <= <{ gamma(0) }>;
    end else if (next_i) begin
      ended_q <= last;
      {pivot_is_kept_q, kept_q} <= step_after(iteration, steps_i);
      if (pivot_is_kept_q) raised_q <= kept_q;
    end
  end

  assign ended_o = ended_q;
  assign pivot_is_kept_o = pivot_is_kept_q;
  assign discrepancies_o = {raised_q, kept_q};

endmodule
