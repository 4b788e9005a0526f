// A few words with one write port, and one read port that answers within the clock.
module <{ name }>_register_file #(
    parameter WIDTH        = 1,  // bits in a word
    parameter WORDS        = 2,  // words in the memory
    parameter ADDRESS_BITS = 1   // enough for WORDS - 1
) (
    input  wire                    clk_i,

    input  wire                    write_i,
    input  wire [ADDRESS_BITS-1:0] write_address_i,
    input  wire [WIDTH-1:0]        write_data_i,

    input  wire [ADDRESS_BITS-1:0] read_address_i,
    output wire [WIDTH-1:0]        read_data_o
);

  reg [WIDTH-1:0] memory[0:WORDS-1];

  always @(posedge clk_i) begin
    if (write_i) memory[write_address_i] <= write_data_i;
  end

  assign read_data_o = memory[read_address_i];

endmodule
