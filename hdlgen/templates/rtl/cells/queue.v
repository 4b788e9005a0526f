// A short first-in, first-out queue. Entries move up one stage a clock, so it needs no multiplexers.
// The head takes a new entry on the clock after it is popped.
module <{ name }>_queue #(
    parameter WIDTH  = 1,  // bits in an entry
    parameter STAGES = 2   // entries that it can hold
) (
    input  wire             clk_i,
    input  wire             rst_ni,

    input  wire             push_i,
    input  wire [WIDTH-1:0] data_i,
    output wire             ready_o,

    output wire             valid_o,
    output wire [WIDTH-1:0] data_o,
    input  wire             pop_i
);

  // Index 0 is the input, and index STAGES the head.
  wire [STAGES:0]             valid;
  wire [(STAGES+1)*WIDTH-1:0] data;

  assign valid[0]       = push_i;
  assign data[0+:WIDTH] = data_i;

  genvar stage;
  generate
    for (stage = 1; stage <= STAGES; stage = stage + 1) begin : g_stage
      reg             valid_q;
      reg [WIDTH-1:0] data_q;

      wire gap_ahead = !(&valid[STAGES:stage]);

      always @(posedge clk_i) begin
        if (!rst_ni || (stage == STAGES && pop_i)) valid_q <= 1'b0;
        else if (gap_ahead) valid_q <= valid[stage-1];
      end

      always @(posedge clk_i) begin
        if (gap_ahead && valid[stage-1]) data_q <= data[(stage-1)*WIDTH+:WIDTH];
      end

      assign valid[stage]             = valid_q;
      assign data[stage*WIDTH+:WIDTH] = data_q;
    end
  endgenerate

  assign ready_o = !(&valid[STAGES:1]);
  assign valid_o = valid[STAGES];
  assign data_o  = data[STAGES*WIDTH+:WIDTH];

`ifdef FORMAL
  always @(posedge clk_i) begin
    if (rst_ni && push_i) push_finds_room : assert (ready_o);
    if (rst_ni && pop_i) pop_finds_an_entry : assert (valid_o);
  end
`endif

endmodule
