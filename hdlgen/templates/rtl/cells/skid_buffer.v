// Registers an output stream in both directions. The spare register catches the one beat
// that is already on its way when ready_i falls.
module <{ name }>_skid_buffer #(
    parameter WIDTH = 1  // bits in a beat
) (
    input  wire             clk_i,
    input  wire             rst_ni,

    input  wire             valid_i,
    input  wire [WIDTH-1:0] data_i,
    output wire             ready_o,

    output wire             valid_o,
    output wire [WIDTH-1:0] data_o,
    input  wire             ready_i
);

  reg             valid_q;
  reg [WIDTH-1:0] data_q;
  reg             spare_free_q;
  reg [WIDTH-1:0] spare_q;

  wire offered = valid_i || !spare_free_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      valid_q      <= 1'b0;
      data_q       <= {WIDTH{1'b0}};
      spare_free_q <= 1'b1;
    end else if (ready_i || !valid_q) begin
      valid_q      <= offered;
      spare_free_q <= 1'b1;
      if (offered) data_q <= spare_free_q ? data_i : spare_q;
    end else begin
      spare_free_q <= !offered;
    end
  end

  always @(posedge clk_i) begin
    if (spare_free_q) spare_q <= data_i;
  end

  assign ready_o = spare_free_q;
  assign valid_o = valid_q;
  assign data_o  = data_q;

endmodule
