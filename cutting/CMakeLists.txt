swarf_layer(cutting USES swarf_io)
